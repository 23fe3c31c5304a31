package io.zoneshift.jobs.input;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.csv.RecordScanner;
import io.zoneshift.jobs.geo.GeoJsonCrs;
import io.zoneshift.jobs.geo.GeoJsonFeatures;
import io.zoneshift.jobs.geo.GeoJsonGeometry;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Tasks;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads GeoJSON: a task for each file, a column for each property, and the geometry as WKB. */
final class GeoJsonReader {
  private static final String GEOMETRY = "geometry";
  private static final String PROPERTIES = "properties";
  private static final String ID = "id";
  private static final Set<String> OF_FEATURE = Set.of(ID, GEOMETRY, PROPERTIES);
  private static final Set<String> OF_GEOMETRY = Set.of("coordinates", "geometries");
  private static final Field OWN_ID = new Field(Holder.FEATURE, ID);

  /** What a value is a member of. */
  private enum Holder {
    PROPERTIES,
    FEATURE,
    GEOMETRY
  }

  /** A member that becomes a column. */
  private record Field(Holder holder, String name) implements Serializable {
    JsonNode in(JsonNode feature) {
      return switch (holder) {
        case PROPERTIES -> feature.path(PROPERTIES).path(name);
        case FEATURE -> feature.path(name);
        case GEOMETRY -> feature.path(GEOMETRY).path(name);
      };
    }

    String columnAmong(Map<Field, Kind> fields) {
      return switch (holder) {
        case PROPERTIES -> name.equalsIgnoreCase(GEOMETRY) ? name + "_property" : name;
        case FEATURE ->
            name.equalsIgnoreCase(GEOMETRY)
                    || fields.containsKey(new Field(Holder.PROPERTIES, name))
                ? "feature_" + name
                : name;
        case GEOMETRY -> "geometry_" + name;
      };
    }
  }

  /** The narrowest type that holds every value of a property, in widening order. */
  private enum Kind {
    NOTHING,
    BOOLEAN,
    WHOLE,
    /** A whole number that a double would round. */
    LONG,
    NUMBER,
    TEXT;

    // A double holds every whole number up to this, and every decimal of so many digits.
    private static final long EXACT_WHOLE = 1L << 53;
    private static final int EXACT_DIGITS = 15;

    static Kind of(JsonNode value) {
      if (value.isIntegralNumber() && value.canConvertToLong()) {
        return -EXACT_WHOLE <= value.asLong() && value.asLong() <= EXACT_WHOLE ? WHOLE : LONG;
      }
      if (value.isFloatingPointNumber()) {
        return value.isDouble() || isDouble(value.decimalValue().stripTrailingZeros())
            ? NUMBER
            : TEXT;
      }
      return value.isNull() ? NOTHING : value.isBoolean() ? BOOLEAN : TEXT;
    }

    /** Whether the nearest double gives every digit back. */
    private static boolean isDouble(BigDecimal number) {
      double nearest = number.doubleValue();
      if (!Double.isFinite(nearest)) {
        return false;
      }
      return (number.precision() <= EXACT_DIGITS && Math.abs(nearest) >= Double.MIN_NORMAL)
          || BigDecimal.valueOf(nearest).compareTo(number) == 0
          || new BigDecimal(nearest).round(new MathContext(number.precision())).compareTo(number)
              == 0;
    }

    Kind with(Kind other) {
      EnumSet<Kind> both = EnumSet.of(this, other);
      both.remove(NOTHING);
      return (both.contains(BOOLEAN) && both.size() > 1) || both.equals(EnumSet.of(LONG, NUMBER))
          ? TEXT
          : both.stream().max(Comparator.naturalOrder()).orElse(NOTHING);
    }

    DataType type() {
      return switch (this) {
        case BOOLEAN -> DataTypes.BooleanType;
        case WHOLE, LONG -> DataTypes.LongType;
        case NUMBER -> DataTypes.DoubleType;
        case NOTHING, TEXT -> DataTypes.StringType;
      };
    }

    @Nullable Object value(JsonNode value) {
      if (value.isNull() || value.isMissingNode()) {
        return null;
      }
      return switch (this) {
        case BOOLEAN -> value.asBoolean();
        case WHOLE, LONG -> value.asLong();
        case NUMBER -> value.asDouble();
        case NOTHING, TEXT -> value.isValueNode() ? value.asText() : value.toString();
      };
    }
  }

  /** What a pass over a file finds. */
  private record Contents(Map<Field, Kind> fields, GeoJsonCrs crs, Set<String> collectionMembers)
      implements Serializable {}

  private GeoJsonReader() {}

  static GeoMetadata metadata(Storage storage, InputFile file, @Nullable String encoding)
      throws IOException {
    return GeoMetadata.of(GEOMETRY, scan(storage, file, encoding).crs().named());
  }

  static Input read(
      SparkSession spark, Storage storage, List<InputFile> files, @Nullable String encoding) {
    Tasks tasks = new Tasks(spark, storage);
    Map<Field, Kind> fields = new LinkedHashMap<>();
    GeoJsonCrs crs = new GeoJsonCrs();
    Set<String> collectionMembers = new LinkedHashSet<>();
    for (Contents contents : tasks.map(files, (disk, file) -> scan(disk, file, encoding))) {
      contents.fields().forEach((field, kind) -> fields.merge(field, kind, Kind::with));
      crs.addAll(contents.crs());
      collectionMembers.addAll(contents.collectionMembers());
    }
    List<String> partitionColumns = List.copyOf(files.get(0).partition().keySet());
    StructType schema = new StructType();
    for (Map.Entry<Field, Kind> field : fields.entrySet()) {
      schema = schema.add(field.getKey().columnAmong(fields), field.getValue().type());
    }
    schema = schema.add(GEOMETRY, DataTypes.BinaryType);
    for (String name : partitionColumns) {
      schema = schema.add(name, DataTypes.StringType);
    }
    Tasks.Remote remote = tasks.remote();
    JavaRDD<Row> rows =
        tasks
            .spread(files, 4L * tasks.cores())
            .flatMap(file -> rows(new OpenFile(remote.storage(), file), fields, encoding));
    return new Input(
        "geojson",
        schema,
        spark.createDataFrame(rows, OpenFile.positional(schema)),
        files,
        partitionColumns,
        List.of(),
        null,
        List.of(),
        GeoMetadata.of(GEOMETRY, crs.named()).withCollectionMembers(collectionMembers));
  }

  private static Contents scan(Storage storage, InputFile file, @Nullable String encoding)
      throws IOException {
    Map<Field, Kind> fields = new LinkedHashMap<>(Map.of(OWN_ID, Kind.NOTHING));
    try (InputStream in = storage.open(file.path())) {
      GeoJsonFeatures features = new GeoJsonFeatures(in, encoding);
      boolean ownIds = false;
      for (JsonNode feature; (feature = features.next()) != null; ) {
        if (!feature.path("type").asText().equals("Feature")) {
          throw new IOException("it holds something that is no Feature");
        }
        ownIds |= feature.hasNonNull(ID) && !feature.path(ID).equals(feature.at("/properties/id"));
        for (Field field : fieldsOf(feature)) {
          fields.merge(field, Kind.of(field.in(feature)), Kind::with);
        }
        if (fields.size() > RecordScanner.MAX_CELLS) {
          throw new IOException("it has more than " + RecordScanner.MAX_CELLS + " properties");
        }
      }
      if (!ownIds) {
        fields.remove(OWN_ID);
      }
      return new Contents(fields, features.crs(), features.collectionMembers());
    } catch (CharacterCodingException e) {
      throw JobException.refused(
          "%s line %d is not %s. Name its encoding with --encoding, such as windows-1251 or gbk."
              .formatted(
                  file.shown(),
                  GeoJsonFeatures.undecodedLine(storage.open(file.path()), encoding),
                  Objects.requireNonNullElse(encoding, "UTF-8")),
          e);
    } catch (JsonProcessingException e) {
      throw JobException.refused(
          file.shown()
              + (e.getLocation() == null ? "" : " line " + e.getLocation().getLineNr())
              + " can't be read as GeoJSON: "
              + JobException.rootMessage(e),
          e);
    } catch (IOException e) {
      throw JobException.refused(
          file.shown() + " can't be read as GeoJSON: " + JobException.rootMessage(e), e);
    }
  }

  private static List<Field> fieldsOf(JsonNode feature) {
    List<Field> fields = new ArrayList<>(feature.has(ID) ? List.of(OWN_ID) : List.of());
    JsonNode properties = feature.path(PROPERTIES);
    properties
        .fieldNames()
        .forEachRemaining(name -> fields.add(new Field(Holder.PROPERTIES, name)));
    // PHP writes no properties as an empty array.
    if (properties.isArray()
        ? !properties.isEmpty()
        : properties.isValueNode() && !properties.isNull()) {
      fields.add(new Field(Holder.FEATURE, PROPERTIES));
    }
    GeoJsonFeatures.foreignMembers(feature, OF_FEATURE)
        .keySet()
        .forEach(name -> fields.add(new Field(Holder.FEATURE, name)));
    GeoJsonFeatures.foreignMembers(feature.path(GEOMETRY), OF_GEOMETRY)
        .keySet()
        .forEach(name -> fields.add(new Field(Holder.GEOMETRY, name)));
    return fields;
  }

  private static Iterator<Row> rows(
      OpenFile file, Map<Field, Kind> fields, @Nullable String encoding) throws IOException {
    GeoJsonFeatures features = new GeoJsonFeatures(file.in(), encoding);
    AtomicLong place = new AtomicLong();
    return Stream.generate(() -> next(features, file))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .map(
            feature ->
                file.row(cells(feature, fields), fields.size() + 1, place.incrementAndGet(), null))
        .iterator();
  }

  private static Optional<JsonNode> next(GeoJsonFeatures features, OpenFile file) {
    try {
      JsonNode feature = features.next();
      if (feature == null) {
        file.close();
      }
      return Optional.ofNullable(feature);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<@Nullable Object> cells(JsonNode feature, Map<Field, Kind> fields) {
    List<@Nullable Object> cells = new ArrayList<>();
    fields.forEach((field, kind) -> cells.add(kind.value(field.in(feature))));
    cells.add(feature.hasNonNull(GEOMETRY) ? GeoJsonGeometry.toWkb(feature.path(GEOMETRY)) : null);
    return cells;
  }
}
