package io.zoneshift.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;

/** The version of this build. */
public final class Version {
  private Version() {}

  public static String zoneshift() {
    return Uncheck.get(() -> IOUtils.toString(Version.class.getResource("version.txt"), UTF_8))
        .strip();
  }
}
