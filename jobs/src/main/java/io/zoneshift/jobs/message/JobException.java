package io.zoneshift.jobs.message;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.spark.function.BadPointException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ends a command with an exit code and a message for the user. */
public final class JobException extends RuntimeException {
  public static final int FAILED = 1;
  public static final int WRONG_COMMAND = 2;
  public static final int DATA_REFUSED = 3;

  private final int exitCode;
  private final boolean undecided;

  private JobException(int exitCode, String message, @Nullable Throwable cause) {
    this(exitCode, message, cause, false);
  }

  private JobException(int exitCode, String message, @Nullable Throwable cause, boolean undecided) {
    super(message, cause);
    this.undecided = undecided;
    this.exitCode = exitCode;
  }

  /** The command or a definition is wrong. */
  public static JobException usage(String message) {
    return new JobException(WRONG_COMMAND, message, null);
  }

  /** Throws that unless a condition holds. */
  public static void requireUsage(boolean condition, String message) {
    if (!condition) {
      throw usage(message);
    }
  }

  /** The data is refused. */
  public static JobException refused(String message) {
    return refused(message, null);
  }

  public static JobException refused(String message, @Nullable Throwable cause) {
    return new JobException(DATA_REFUSED, message, cause);
  }

  public static JobException failed(String message, @Nullable Throwable cause) {
    return new JobException(FAILED, message, cause);
  }

  /** A commit failed in a way that leaves open whether it took effect. */
  public static JobException undecided(String message, Throwable cause) {
    return new JobException(FAILED, message, cause, true);
  }

  /** Finds what a failure means to the user, under however many of Spark's wrappers. */
  public static JobException of(Throwable failure) {
    List<Throwable> chain = chain(failure);
    for (Throwable cause : chain) {
      if (cause instanceof JobException known) {
        return known;
      }
      if (cause instanceof DefinitionException || isAnalysisError(cause)) {
        // What follows an analysis error's message is the query plan.
        return new JobException(
            WRONG_COMMAND, messageOf(cause).replaceFirst("(?s);\n.*", "").strip(), failure);
      }
      if (cause instanceof BadPointException) {
        return refused(messageOf(cause), failure);
      }
    }
    return failed(rootMessage(failure), failure);
  }

  /** A throwable and its causes, outermost first. */
  public static List<Throwable> chain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(50).toList();
  }

  /** The first line of the innermost cause. */
  public static String rootMessage(Throwable failure) {
    List<Throwable> chain = chain(failure);
    Throwable root = chain.get(chain.size() - 1);
    String line = messageOf(root).lines().findFirst().orElse("");
    return root instanceof Error ? root.getClass().getSimpleName() + ": " + line : line;
  }

  /** The same failure, with one more line. */
  public JobException adding(String line) {
    return new JobException(exitCode, getMessage() + "\n" + line, getCause(), undecided);
  }

  public boolean isUndecided() {
    return undecided;
  }

  public int exitCode() {
    return exitCode;
  }

  /** By name, as {@code point} and {@code explain} run with no Spark on the class path. */
  private static boolean isAnalysisError(Throwable cause) {
    return Stream.<Class<?>>iterate(cause.getClass(), Objects::nonNull, Class::getSuperclass)
        .anyMatch(type -> type.getName().equals("org.apache.spark.sql.AnalysisException"));
  }

  private static String messageOf(Throwable cause) {
    return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }
}
