package io.zoneshift.jobs.format;

import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.io.function.IOSupplier;

/**
 * A layer whose splits are staged, and which waits to be written into its file.
 *
 * @param notes takes those for the summary
 * @param explainer makes a failure say which layer it is in
 */
public record SpooledLayer(
    Sink sink,
    Written written,
    Consumer<String> notes,
    Function<Exception, JobException> explainer) {
  /** For the only layer of a run. */
  public SpooledLayer(Sink sink, Written written, Consumer<String> notes) {
    this(sink, written, notes, JobException::of);
  }

  /** Does work that is this layer's alone, and takes the notes that it gives. */
  public void perform(IOSupplier<List<String>> work) {
    try {
      work.get().forEach(notes);
    } catch (IOException | RuntimeException e) {
      throw explainer.apply(e);
    }
  }
}
