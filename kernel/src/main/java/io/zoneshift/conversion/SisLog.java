package io.zoneshift.conversion;

import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Filters the log of Apache SIS, which warns of things that do not concern us, and may show secret
 * parameters.
 */
public final class SisLog {
  private static final Pattern NEEDLESS =
      Pattern.compile("SIS_DATA|inverse_flattening|semi_m(aj|in)or");

  // Held here, as a logger that nothing refers to forgets its filter.
  private static final List<Logger> LOGGERS =
      Stream.of("system", "metadata", "sql", "referencing.operation")
          .map(name -> Logger.getLogger("org.apache.sis." + name))
          .toList();

  private SisLog() {}

  /**
   * Drops the warnings that it has no database and that an ellipsoid is stated twice, and no other.
   */
  public static void quieten() {
    LOGGERS.forEach(
        logger ->
            logger.setFilter(
                entry -> !NEEDLESS.matcher(new SimpleFormatter().formatMessage(entry)).find()));
  }
}
