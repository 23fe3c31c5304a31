package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Words;
import io.zoneshift.jobs.survey.Digest;
import io.zoneshift.jobs.survey.Survey;
import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Reads back what a run has staged, and holds it against what the survey read. */
final class Verification {
  private Verification() {}

  /**
   * The checksum ties every written point to the survey's, and so the written sample to the exact
   * chain.
   *
   * @param written of the staged output
   */
  static void require(
      Survey survey, Digest written, Storage storage, Path rejects, Manifest manifest)
      throws IOException {
    long rejected = 0;
    for (FileStatus file : storage.list(rejects)) {
      rejected +=
          file.getPath().getName().startsWith("part-")
              ? Footer.read(storage, file.getPath()).rows()
              : 0;
    }
    manifest
        .section("proof")
        .putObject("written")
        .put("rows", written.rows())
        .put("rejects", rejected)
        .put("checksum", written.checksum())
        .put("expected_checksum", survey.accepted().checksum());
    if (written.rows() != survey.accepted().rows() || rejected != survey.rejectedRows()) {
      throw JobException.refused(
          "Proof failed: %s were read, but the staged files hold %s and %s. Did the input change during the run?"
              .formatted(
                  Words.counted(survey.inputRows(), "row"),
                  Words.counted(written.rows(), "row"),
                  Words.counted(rejected, "reject")));
    }
    if (!written.equals(survey.accepted())) {
      throw JobException.refused(
          "Proof failed: the staged rows and their coordinates are not those that were checked. Did"
              + " the input change during the run?");
    }
  }

  /** Refuses a run that saw other rows than Parquet's footers count. */
  static void requireAllRead(Input input, Survey survey) {
    long stored = input.footers().stream().mapToLong(Footer::rows).sum();
    if (!input.footers().isEmpty() && stored != survey.inputRows()) {
      throw JobException.refused(
          "Proof failed: the input's files hold %s, but %s were read. Did the input change during the run?"
              .formatted(Words.counted(stored, "row"), Words.grouped(survey.inputRows())));
    }
  }
}
