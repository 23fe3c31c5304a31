package io.zoneshift.spark.function;

import io.zoneshift.grid.GridContent;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.Shift;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/**
 * Brings grids to executors. Each is broadcast once for the application; a task carries a handle,
 * and opens it only if its JVM lacks the grid.
 */
final class GridBroadcasts implements Serializable {
  private static final Map<SparkContext, Map<String, Broadcast<byte[]>>> SENT = new WeakHashMap<>();

  // By identity: equal files of two definitions each need the content.
  private final IdentityHashMap<GridFile, Broadcast<byte[]>> handles = new IdentityHashMap<>();

  private final transient List<GridFile> unsent = new ArrayList<>();

  /** On the driver, for the grids among some shifts. A job may never start Spark. */
  GridBroadcasts(Stream<Shift> shifts) {
    shifts.flatMap(shift -> shift.files().stream()).forEach(unsent::add);
    if (!unsent.isEmpty() && SparkSession.getActiveSession().isDefined()) {
      send();
    }
  }

  private synchronized void send() {
    // On an executor the list is null.
    Stream.ofNullable(unsent)
        .flatMap(List::stream)
        .forEach(file -> handles.computeIfAbsent(file, GridBroadcasts::broadcast));
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    send();
    out.defaultWriteObject();
  }

  /** In a task, before the grids are used. */
  void receive() {
    handles.forEach((file, handle) -> file.expect(() -> decode(handle.value())));
  }

  private static synchronized Broadcast<byte[]> broadcast(GridFile file) {
    SparkContext context = SparkSession.active().sparkContext();
    return SENT.computeIfAbsent(context, key -> new HashMap<>())
        .computeIfAbsent(
            file.sha256(),
            key -> JavaSparkContext.fromSparkContext(context).broadcast(encode(file.content())));
  }

  /** As bytes, which every serializer that Spark may be set to use can carry. */
  private static byte[] encode(GridContent content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static GridContent decode(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (GridContent) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("A grid was damaged on its way to an executor.", e);
    }
  }
}
