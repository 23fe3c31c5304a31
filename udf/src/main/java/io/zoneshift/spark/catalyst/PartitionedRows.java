package io.zoneshift.spark.catalyst;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.Partitioner;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;
import scala.math.Ordering;
import scala.reflect.ClassTag;

/** Hands a DataFrame's partitions, shuffled or not, to tasks that read them a batch at a time. */
public final class PartitionedRows {
  private final JavaRDD<InternalRow> rows;
  private final StructType schema;

  /** Turns one partition, which has that number, into results. */
  @FunctionalInterface
  public interface Fold<T> extends Serializable {
    Iterator<T> apply(int partition, RowBuffer rows) throws IOException;
  }

  /** Tells where rows go. */
  public interface Router extends Serializable {
    int partitions();

    /** Those over which the rows of a group are spread. */
    int[] partitionsOf(long group);
  }

  private PartitionedRows(JavaRDD<InternalRow> rows, StructType schema) {
    this.rows = rows;
    this.schema = schema;
  }

  /** As they lie. */
  public static PartitionedRows of(Dataset<Row> frame) {
    return new PartitionedRows(frame.queryExecution().toRdd().toJavaRDD(), frame.schema());
  }

  /**
   * Shuffled, and in each partition sorted by group. They travel in {@link RowBlocks}, since Spark
   * spends most of a shuffle on each record, and little on its bytes.
   */
  public static PartitionedRows grouped(
      JavaRDD<GroupedRow> rows, StructType schema, Router router) {
    int width = schema.size();
    JavaRDD<Tuple2<Object, byte[]>> blocks =
        rows.mapPartitions(own -> new RowBlocks(own, schema, router));
    // Left to itself, the serializer would hold on to the last hundred objects of each partition.
    SparkConf forgetful = new SparkConf(false).set("spark.serializer.objectStreamReset", "1");
    ClassTag<byte[]> bytes = ClassTag.apply(byte[].class);
    return new PartitionedRows(
        new ShuffledRDD<Object, byte[], byte[]>(
                blocks.rdd(), new ByKey(router.partitions()), ClassTag.Any(), bytes, bytes)
            .setKeyOrdering(Ordering.Long$.MODULE$)
            .setSerializer(new JavaSerializer(forgetful))
            .toJavaRDD()
            .flatMap(block -> RowBlocks.rowsOf(block._2(), width)),
        schema);
  }

  public <T> JavaRDD<T> flatMap(Fold<T> fold) {
    StructType columns = schema;
    return rows.mapPartitionsWithIndex(
        (partition, own) -> fold.apply(partition, new RowBuffer(own, columns)), true);
  }

  private static final class ByKey extends Partitioner {
    private final int partitions;

    ByKey(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object key) {
      return RowBlocks.partitionOf((Long) key);
    }
  }
}
