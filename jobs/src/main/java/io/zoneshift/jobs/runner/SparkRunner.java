package io.zoneshift.jobs.runner;

import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.catalyst.PartitionedRows;
import io.zoneshift.spark.catalyst.RowBuffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Runs tasks on Spark's executors. Items and results travel in Java's serial form, whatever
 * serializer Spark is set to, and are merged on their way.
 */
public final class SparkRunner implements Runner {
  // Many more would be tasks too short to repay their start.
  private static final int MOST_TASKS = 512;

  private final JavaSparkContext context;
  private final Broadcast<SerializableConfiguration> hadoop;

  /** The work on one partition of a frame. */
  @FunctionalInterface
  public interface RowTask<R> extends Serializable {
    R run(Storage storage, int partition, RowBuffer rows) throws IOException;
  }

  SparkRunner(SparkSession spark, Storage storage) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    hadoop = context.broadcast(new SerializableConfiguration(storage.configuration()));
  }

  @Override
  public int cores() {
    return context.defaultParallelism();
  }

  @Override
  public <T extends Serializable, R extends Serializable> R run(
      List<T> items, Task<T, R> task, Merge<R> merge) {
    Task<T, Iterator<byte[]>> packed =
        (storage, item) -> List.of(serialize(task.run(storage, item))).iterator();
    return merged(flatMap(items, packed), merge);
  }

  /** Gives the merged result; empty if there is no partition. */
  public <R extends Serializable> Optional<R> run(
      PartitionedRows rows, RowTask<R> task, Merge<R> merge) {
    JavaRDD<byte[]> results =
        flatMap(
            rows,
            (storage, number, own) ->
                List.of(serialize(task.run(storage, number, own))).iterator());
    return results.getNumPartitions() == 0 ? Optional.empty() : Optional.of(merged(results, merge));
  }

  /** What tasks will make of each partition. */
  public <R> JavaRDD<R> flatMap(PartitionedRows rows, RowTask<Iterator<R>> task) {
    Broadcast<SerializableConfiguration> files = hadoop;
    return rows.flatMap((number, own) -> task.run(storage(files), number, own));
  }

  /** What tasks will make of the items, in their order. */
  public <T extends Serializable, R> JavaRDD<R> flatMap(List<T> items, Task<T, Iterator<R>> task) {
    Broadcast<SerializableConfiguration> files = hadoop;
    return context
        .parallelize(
            items.stream().map(SerializationUtils::serialize).toList(),
            Math.max(1, Math.min(items.size(), Math.max(MOST_TASKS, 4 * cores()))))
        .flatMap(item -> task.run(storage(files), deserialize(item)));
  }

  private static <R extends Serializable> R merged(JavaRDD<byte[]> results, Merge<R> merge) {
    return deserialize(
        results.treeReduce(
            (one, other) -> serialize(merge.apply(deserialize(one), deserialize(other)))));
  }

  private static Storage storage(Broadcast<SerializableConfiguration> hadoop) {
    return new Storage(hadoop.value().value());
  }

  private static byte[] serialize(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /** Here, and not in the library, so that the class loader is our jar's. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller serialized it.
  private static <T> T deserialize(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("A task's value was damaged on its way.", e);
    }
  }

  @Override
  public double progress() {
    JavaSparkStatusTracker tracker = context.statusTracker();
    return IntStream.of(tracker.getActiveStageIds())
        .mapToObj(tracker::getStageInfo)
        .filter(Objects::nonNull)
        .mapToDouble(stage -> stage.numCompletedTasks() / Math.max(1.0, stage.numTasks()))
        .average()
        .orElse(0);
  }
}
