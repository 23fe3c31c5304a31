package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.TypedText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that say more of a row's columns. */
final class RowFlags {
  @Option(
      names = "--also",
      paramLabel = "E,N[,H]",
      description = "A further point in each row. Repeat it for more.")
  List<String> also = new ArrayList<>();

  @Option(
      names = "--from-column",
      paramLabel = "COLUMN",
      description = "Holds each row's own source CRS; --from is then that of empty cells.")
  @Nullable String fromColumn;

  @Option(names = "--add-geometry", description = "Give points a GeoParquet geometry column too.")
  boolean addGeometry;

  @Option(
      names = "--rename",
      paramLabel = "OLD=NEW,...",
      description = "Other names for columns of the output.")
  private List<String> renames = new ArrayList<>();

  @Option(
      names = "--types",
      paramLabel = "NAME=TYPE,...",
      description = "Spark SQL types for columns of text, such as id=bigint,seen=date.")
  private List<String> types = new ArrayList<>();

  Map<String, String> renames() {
    return pairs("--rename", "OLD=NEW", renames);
  }

  Map<String, DataType> types() {
    Map<String, DataType> parsed = new LinkedHashMap<>();
    pairs("--types", "NAME=TYPE", types).forEach((name, type) -> parsed.put(name, type(type)));
    return parsed;
  }

  private static DataType type(String name) {
    DataType type;
    try {
      type = DataType.fromDDL(name);
    } catch (Exception unparsed) {
      type = DataTypes.NullType;
    }
    JobException.requireUsage(
        TypedText.reads(type),
        "--types: '"
            + name
            + "' is none of boolean, tinyint, smallint, int, bigint, float, double, decimal(P,S), date, timestamp, timestamp_ntz, binary and string.");
    return type;
  }

  /** A comma in brackets is a decimal's own. */
  private static Map<String, String> pairs(String flag, String form, List<String> lists) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair :
        lists.stream().flatMap(list -> Stream.of(list.split(",(?![^(=]*\\))", -1))).toList()) {
      int equals = pair.lastIndexOf('=');
      JobException.requireUsage(
          equals >= 0 && !pair.substring(equals + 1).isBlank(),
          flag + " '" + pair + "' is not like " + form + ".");
      String name = pair.substring(0, equals).strip();
      JobException.requireUsage(
          pairs.put(name, pair.substring(equals + 1).strip()) == null,
          flag + " names '" + name + "' twice.");
    }
    return pairs;
  }
}
