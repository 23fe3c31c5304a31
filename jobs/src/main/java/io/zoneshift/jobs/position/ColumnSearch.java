package io.zoneshift.jobs.position;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/** Finds a layer's coordinate columns, east first: by the flags, or else by their usual names. */
public record ColumnSearch(Layer layer, ColumnNames names, TextOptions text, Cluster cluster) {
  public NotationSearch notations() {
    return new NotationSearch(layer, text, cluster);
  }

  private Headers headers() {
    return new Headers(layer.names());
  }

  /**
   * The geometry columns that the flags name, else the file's own, else one with a usual name if no
   * pair has one.
   */
  public List<Integer> geometries(boolean angular) {
    List<String> named = names.geometryColumns(layer);
    if (!named.isEmpty()
        || names.namesAny()
        || find(angular).isPresent()
        || bare(false).isPresent()) {
      return named.stream().map(name -> headers().indexOf("--geometry", name)).toList();
    }
    return headers().recognise(ColumnRole.GEOMETRY, "--geometry").stream().boxed().toList();
  }

  /** Whether the file, the flags or the names of its columns say that it has any positions. */
  public boolean suggestsPosition() {
    Headers headers = headers();
    return !layer.isAttributeTable()
        && (!layer.geometries().isEmpty()
            || headers.namesPosition()
            || Stream.concat(
                    Stream.of(names.easting(), names.lon(), names.xyz()),
                    names.geometries().stream())
                .filter(Objects::nonNull)
                .anyMatch(name -> headers.has(name.replaceFirst(",.*", ""))));
  }

  /** The two or three columns that a request reads. */
  List<Integer> resolve(Request request) throws IOException {
    if (request.source() instanceof CartesianCrs) {
      return names.namedInSpace().isEmpty() ? inSpace(request.source()) : namedInSpace();
    }
    List<Integer> pair = pair(request.source());
    List<Integer> all =
        request.needsHeight() || names.height() != null
            ? withHeight(pair, request.source().datum().heights())
            : pair;
    // Any other height passes through, as every other column does.
    return request.needsHeight() ? all : pair;
  }

  /** The same for a value of {@code --also}. */
  List<Integer> further(String list, Request request) {
    List<String> named = List.of(list.split(",", -1));
    int wanted = request.sourceFields().size();
    if (named.size() < wanted || named.size() > 3) {
      throw JobException.usage(
          "--also '%s' must name the columns of a point's %s, in that order."
              .formatted(list, String.join(" and ", request.sourceFields())));
    }
    return checked(named.stream().map(name -> headers().indexOf("--also", name)).toList())
        .subList(0, wanted);
  }

  /** Where no CRS is known: a pair, and a third only if a flag names it. */
  public List<Integer> findAny(boolean angular) {
    if (names.xyz() != null) {
      return namedInSpace();
    }
    List<Integer> pair = find(angular).orElseThrow(() -> notFound(false));
    return names.height() == null ? pair : withHeight(pair, null);
  }

  /** Empty if neither the flags nor the names tell. */
  public Optional<List<Integer>> find(boolean angular) {
    List<String> named = names.named(angular);
    if (named.isEmpty()) {
      return angular
          ? recognise(ColumnRole.LON, ColumnRole.LAT, true)
          : recognise(ColumnRole.EASTING, ColumnRole.NORTHING, false);
    }
    int east = headers().indexOf(angular ? "--lon" : "--easting", named.get(0));
    int north = headers().indexOf(angular ? "--lat" : "--northing", named.get(1));
    if (east == north) {
      throw JobException.usage(
          ColumnNames.pair(angular) + " name the same column, '" + named.get(0) + "'.");
    }
    return Optional.of(checked(List.of(east, north)));
  }

  /** The columns x and y, in that order whatever they mean. */
  Optional<List<Integer>> bare(boolean angular) {
    return recognise(ColumnRole.X, ColumnRole.Y, angular);
  }

  /** Also takes a bare x and y, if their values fit the CRS one way round only. */
  private List<Integer> pair(ReferenceSystem source) throws IOException {
    boolean angular = source.metric().angular();
    Optional<List<Integer>> found = find(angular);
    if (!names.named(angular).isEmpty()) {
      return found.orElseThrow();
    }
    boolean lettered = found.stream().flatMap(List::stream).anyMatch(headers()::isLetter);
    Optional<List<Integer>> xy = found.isEmpty() || lettered ? bare(angular) : Optional.empty();
    if (lettered && xy.isPresent()) {
      throw JobException.usage(
          "Two pairs of columns could be the coordinates. %s Choose with %s."
              .formatted(headers().listed(), ColumnNames.pair(angular)));
    }
    List<Integer> pair = found.or(() -> xy).orElseThrow(() -> notFound(angular));
    for (int index : angular ? List.<Integer>of() : pair) {
      requireUnit(index, source.metric().unit(), source.spelling(), ColumnNames.pair(false));
    }
    return found.isPresent()
        ? pair
        : AxisOrder.settle(this, notations().points(pair, angular), source);
  }

  private JobException notFound(boolean angular) {
    return JobException.usage(
        "No columns look like %s. %s Name them with %s.%s"
            .formatted(
                angular ? "longitude and latitude" : "easting and northing",
                headers().listed(),
                ColumnNames.pair(angular),
                layer.isText()
                    ? " If that line is not the header, give --title-rows; if there is none, --columns."
                    : ""));
  }

  /**
   * Adds the column of a height: the named one, or else one with a usual name.
   *
   * @param levelled null for ellipsoidal heights
   */
  private List<Integer> withHeight(List<Integer> pair, @Nullable VerticalCrs levelled) {
    String flag = "--height-column";
    OptionalInt index =
        names.height() == null
            ? heightByName(levelled != null, flag)
            : OptionalInt.of(headers().indexOf(flag, names.height()));
    String kind = levelled == null ? "ellipsoidal" : "levelled";
    if (index.isEmpty()) {
      throw JobException.usage(
          "This conversion needs %s heights. %s Name theirs with %s."
              .formatted(kind, headers().listed(), flag));
    }
    if (names.height() == null) {
      requireUnit(
          index.getAsInt(),
          levelled == null ? 1 : Math.abs(levelled.metresPerUnit()),
          levelled == null ? "an ellipsoidal height" : levelled.name(),
          flag);
    }
    return checked(List.of(pair.get(0), pair.get(1), index.getAsInt()));
  }

  private OptionalInt heightByName(boolean levelled, String flag) {
    List<String> all = layer.names();
    List<String> explicit =
        all.stream()
            .filter(levelled ? HeightNames::isLevelled : HeightNames::isEllipsoidal)
            .toList();
    // Beside a column that says that it is ellipsoidal, a plain height is a levelled one.
    if (!levelled && explicit.size() == 1) {
      return OptionalInt.of(all.indexOf(explicit.get(0)));
    }
    // Any other name may be that of the levelled height, so only one may be left.
    Headers others =
        new Headers(
            all.stream()
                .map(name -> levelled && HeightNames.isEllipsoidal(name) ? "" : name)
                .toList());
    OptionalInt plain = others.recognise(ColumnRole.HEIGHT, flag);
    if (levelled && explicit.size() + (plain.isPresent() ? 1 : 0) > 1) {
      throw JobException.usage(
          "Several columns could hold the levelled heights. %s Choose with %s."
              .formatted(headers().listed(), flag));
    }
    return levelled && explicit.size() == 1 ? OptionalInt.of(all.indexOf(explicit.get(0))) : plain;
  }

  private List<Integer> namedInSpace() {
    return checked(
        names.namedInSpace().stream().map(name -> headers().indexOf("--xyz", name)).toList());
  }

  /** The three columns of a geocentric or topocentric source, by the names of its fields. */
  private List<Integer> inSpace(ReferenceSystem source) {
    String flag = "--xyz, in the order " + String.join(",", source.fields());
    List<Integer> found = new ArrayList<>();
    for (String field : source.fields()) {
      OptionalInt index = headers().recognise(field, flag);
      if (index.isEmpty()) {
        throw JobException.usage(
            "No column looks like the %s of %s. %s Name the three with %s."
                .formatted(field, source.spelling(), headers().listed(), flag));
      }
      requireUnit(index.getAsInt(), 1, source.spelling(), flag);
      found.add(index.getAsInt());
    }
    return checked(found);
  }

  private Optional<List<Integer>> recognise(ColumnRole first, ColumnRole second, boolean angular) {
    OptionalInt east = headers().recognise(first, ColumnNames.pair(angular));
    OptionalInt north = headers().recognise(second, ColumnNames.pair(angular));
    return east.isPresent() && north.isPresent()
        ? Optional.of(checked(List.of(east.getAsInt(), north.getAsInt())))
        : Optional.empty();
  }

  private List<Integer> checked(List<Integer> columns) {
    for (int index : columns) {
      String name = layer.names().get(index);
      DataType type = layer.typeOf(index);
      if (!(type instanceof NumericType || type instanceof StringType)) {
        throw JobException.usage(
            "The column '%s' is %s, but a coordinate must be a number or text."
                .formatted(name, type.sql()));
      }
      if (Collections.frequency(columns, index) > 1) {
        throw JobException.usage("The column '" + name + "' is named for two coordinates.");
      }
    }
    return columns;
  }

  /** Refuses a column whose header, or the row of units under it, has another unit of length. */
  private void requireUnit(int index, double metres, String owner, String flags) {
    Optional<String> below =
        layer.unitsOf(index).stream()
            .filter(unit -> new Headers(List.of("(" + unit + ")")).contradicts(0, metres))
            .findFirst();
    if (below.isPresent() || headers().contradicts(index, metres)) {
      throw JobException.usage(
          "The header '%s'%s names a unit that %s does not have. If the header is wrong, name the columns with %s."
              .formatted(
                  layer.names().get(index),
                  below.map(unit -> ", with '" + unit + "' under it,").orElse(""),
                  owner,
                  flags));
    }
  }
}
