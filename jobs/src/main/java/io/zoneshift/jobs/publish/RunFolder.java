package io.zoneshift.jobs.publish;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Takes the data and the report in one run's folder to their places. The journal is written first,
 * and the rename of the data is the commit. {@link #settle} reads from what exists how far a run
 * came, so that it or any later run can undo it before the commit, or finish it after.
 */
record RunFolder(Storage storage, Path path, Path output) {
  private static final String OLD_COMPANIONS = "old_companions";
  private static final String NEW_COMPANIONS = "new_companions";
  private static final List<String> LAST_TO_APPEAR =
      List.of(ReportFolder.INSIDE, ReportFolder.MANIFEST, "_SUCCESS");

  /**
   * What takes the output's place, and what becomes of the old one.
   *
   * @param data the staged output, or one from the history
   * @param keptAs the old one's folder in the history; null to delete it
   * @param history how many the history then keeps; null for all
   * @param companions they move while the main file is away, so that no reader meets a mix of old
   *     and new
   */
  record Swap(
      Path data, Companions companions, @Nullable String keptAs, @Nullable Integer history) {}

  /** The old output's folder in the history, until it is whole. */
  Path kept() {
    return new Path(path, "kept");
  }

  /** The staged output. */
  Path data() {
    return new Path(path, "data");
  }

  ReportFolder report() {
    return new ReportFolder(storage, new Path(path, "report"));
  }

  private Path previous() {
    return new Path(path, "previous");
  }

  private Path journal() {
    return new Path(path, "journal.json");
  }

  /**
   * Announces what is about to move.
   *
   * @param swap null to place only the report
   * @param reportTarget null if the report travels inside the data
   */
  void writeJournal(@Nullable Swap swap, @Nullable ReportFolder reportTarget) throws IOException {
    boolean withData = swap != null;
    ObjectNode journal =
        Json.object().put("data", withData).put("replaces", storage.exists(output));
    if (swap != null) {
      // A later run renames this folder, so only a path outside it may be recorded.
      journal.put("restores", swap.data().equals(data()) ? null : swap.data().toString());
      journal.put("kept_as", swap.keptAs()).put("history", swap.history());
      journal.set(OLD_COMPANIONS, Json.of(swap.companions().beside(storage, output)));
      journal.set(NEW_COMPANIONS, Json.of(swap.companions().beside(storage, swap.data())));
    }
    ArrayNode copies = journal.putArray("copies");
    if (withData && Storage.isObjectStore(output)) {
      // A rename there copies object by object, and may stop among them or before it deletes.
      for (FileStatus part : storage.list(data())) {
        Path staged = part.getPath();
        copies.add(
            (staged.depth() == data().depth() ? output : Storage.child(output, staged.getName()))
                .toString());
      }
    }
    journal.put("report", reportTarget == null ? null : reportTarget.path().toString());
    // After a power cut, the journal must announce nothing that is not whole, and nothing may have
    // moved without it.
    if (withData) {
      for (JsonNode ending : journal.path(NEW_COMPANIONS)) {
        storage.sync(Companions.named(data(), ending.asText()));
      }
      storage.sync(data());
      storage.sync(kept());
    }
    storage.sync(report().path());
    storage.write(journal(), journal.toString());
    storage.sync(journal());
    storage.syncNames(path, path.getParent(), output.getParent());
  }

  void swap(Path data) throws IOException {
    if (!storage.exists(data)) {
      throw new FileNotFoundException("The staged output " + Storage.show(data) + " is gone.");
    }
    Optional<FileStatus> old = storage.status(output);
    if (old.isPresent()) {
      storage.copyRights(old.get(), data);
      move(output, previous());
    }
    JsonNode journal = Json.read(storage, journal()).orElseThrow();
    moveCompanions(journal.path(OLD_COMPANIONS), output, previous());
    for (JsonNode ending : old.isPresent() ? journal.path(NEW_COMPANIONS) : List.<JsonNode>of()) {
      storage.copyRights(old.get(), Companions.named(data, ending.asText()));
    }
    moveCompanions(journal.path(NEW_COMPANIONS), data, output);
    storage.dropChecksum(output);
    if (Storage.isObjectStore(output) && storage.status(data).orElseThrow().isDirectory()) {
      moveInOrder(data, output);
    } else {
      move(data, output);
    }
  }

  /** Those of one main file that are there, to another where they are not. Safe to repeat. */
  private void moveCompanions(JsonNode endings, Path from, Path to) throws IOException {
    for (JsonNode ending : endings) {
      Path source = Companions.named(from, ending.asText());
      Path target = Companions.named(to, ending.asText());
      if (storage.exists(source) && !storage.exists(target)) {
        move(source, target);
      }
    }
  }

  private void move(Path from, Path to) throws IOException {
    storage.rename(from, to);
    storage.syncNames(to.getParent(), from.getParent());
  }

  /** A store copies in the order of the names, which would put the signs of completion first. */
  private void moveInOrder(Path from, Path to) throws IOException {
    storage.fileSystem(to).mkdirs(to);
    List<String> names =
        storage.list(from).stream()
            .map(entry -> entry.getPath().getName())
            .sorted(Comparator.comparingInt(LAST_TO_APPEAR::indexOf))
            .toList();
    for (String name : names) {
      if (name.equals(ReportFolder.INSIDE)) {
        moveInOrder(Storage.child(from, name), Storage.child(to, name));
      } else {
        storage.rename(Storage.child(from, name), Storage.child(to, name));
      }
    }
    storage.delete(from);
  }

  /** Undoes or finishes what the journal announced, and says which. Safe to repeat. */
  Optional<String> settle() throws IOException {
    Optional<JsonNode> journal = Json.read(storage, journal());
    Optional<String> done = Optional.empty();
    if (journal.isPresent()) {
      boolean withData = journal.get().path("data").asBoolean();
      JsonNode restored = journal.get().path("restores");
      Path data = restored.isTextual() ? new Path(restored.asText()) : data();
      if (withData && (storage.exists(data) || storage.isVacant(output))) {
        moveCompanions(journal.get().path(NEW_COMPANIONS), output, data);
        moveCompanions(journal.get().path(OLD_COMPANIONS), previous(), output);
        rollBack(journal.get());
        done = Optional.of("rolled back");
      } else {
        finish(journal.get().path("report"), withData);
        updateHistory(journal.get());
        done = Optional.of("finished");
      }
    }
    // Without its journal the folder is only waste, however little of it gets deleted.
    storage.delete(journal());
    return done;
  }

  private void rollBack(JsonNode journal) throws IOException {
    boolean outputIsOnlyCopy = journal.path("replaces").asBoolean() && !storage.exists(previous());
    if (!outputIsOnlyCopy && !journal.path("copies").isEmpty()) {
      for (JsonNode copy : journal.path("copies")) {
        storage.delete(new Path(copy.asText()));
      }
      storage.deleteIfEmpty(output);
    }
    if (!storage.exists(previous())) {
      return;
    }
    if (!storage.isVacant(output)) {
      throw JobException.usage(
          "A run died while replacing %s, and something has been put there since. The copy that it set aside is %s. Move away one of the two, and run again."
              .formatted(Storage.show(output), Storage.show(previous())));
    }
    storage.deleteIfEmpty(output);
    move(previous(), output);
  }

  /**
   * Each step is one rename, so the history never holds part of an output. What leaves it comes
   * here, to be deleted.
   */
  private void updateHistory(JsonNode journal) throws IOException {
    History history = new History(storage, output);
    if (journal.path("restores").isTextual()) {
      discard(new Path(journal.path("restores").asText()).getParent());
    }
    if (journal.path("kept_as").isTextual() && storage.exists(kept())) {
      Path entry = new Path(history.folder(), journal.path("kept_as").asText());
      moveCompanions(
          journal.path(OLD_COMPANIONS), previous(), Storage.child(kept(), output.getName()));
      if (storage.exists(previous())) {
        move(previous(), Storage.child(kept(), output.getName()));
      }
      discard(entry);
      storage.fileSystem(entry).mkdirs(history.folder());
      storage.syncNames(output.getParent());
      move(kept(), entry);
    }
    if (journal.path("history").isInt()) {
      for (History.EarlierOutput old : history.beyond(journal.path("history").asInt())) {
        discard(old.path().getParent());
      }
      storage.deleteIfEmpty(history.folder());
    }
  }

  private void discard(Path entry) throws IOException {
    if (storage.exists(entry)) {
      move(entry, new Path(path, "discarded-" + UUID.randomUUID()));
    }
  }

  private void finish(JsonNode reportTarget, boolean withData) throws IOException {
    ReportFolder beside = ReportFolder.beside(storage, output);
    if (reportTarget.isTextual()) {
      report().copyTo(new ReportFolder(storage, new Path(reportTarget.asText())));
    }
    boolean besideIsStale = withData && !beside.path().toString().equals(reportTarget.asText());
    if (besideIsStale && beside.manifest().isPresent() && !beside.isForeign()) {
      beside.remove();
    }
  }
}
