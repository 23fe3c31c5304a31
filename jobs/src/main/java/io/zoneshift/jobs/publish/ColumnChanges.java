package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.message.JobException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Compares the columns of a published output with those of the next, by name. */
public final class ColumnChanges {
  private ColumnChanges() {}

  /** Each column's type, as Spark SQL writes it. */
  public static Map<String, String> typesOf(StructType schema) {
    Map<String, String> types = new LinkedHashMap<>();
    Stream.of(schema.fields())
        .forEach(field -> types.put(field.name(), field.dataType().catalogString()));
    return types;
  }

  /**
   * A phrase for each column that one lacks, or that has another type.
   *
   * @param fits whether a published column, by its name, takes values of another type all the same
   */
  public static List<String> between(
      Map<String, String> published, StructType next, BiPredicate<String, DataType> fits) {
    Map<String, StructField> left = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Stream.of(next.fields()).forEach(field -> left.put(field.name(), field));
    Map<String, StructField> all = new TreeMap<>((SortedMap<String, StructField>) left);
    List<String> found = new ArrayList<>();
    published.forEach(
        (name, type) -> {
          left.remove(name);
          DataType given = all.containsKey(name) ? all.get(name).dataType() : null;
          if (given == null) {
            found.add("'" + name + "' would be lost");
          } else if (!given.catalogString().equals(type) && !fits.test(name, given)) {
            found.add(
                "'%s' would change from %s to %s".formatted(name, type, given.catalogString()));
          }
        });
    left.values().forEach(field -> found.add("'" + field.name() + "' is new"));
    return found;
  }

  /** Refuses any, unless the flags allow them. */
  public static void requireAllowed(List<String> changes, Destination destination) {
    if (!changes.isEmpty() && !destination.spec().allowNewColumns()) {
      throw JobException.refused(
          "--output %s has other columns: %s. To replace it all the same add --allow-new-columns."
              .formatted(destination.shown(), String.join("; ", changes)));
    }
  }
}
