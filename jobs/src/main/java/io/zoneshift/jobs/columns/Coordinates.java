package io.zoneshift.jobs.columns;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.headers.Role;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.NumberColumns;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.plan.Request;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The positions of an input's coordinate columns.
 *
 * @param east the first of a Cartesian source, whatever its direction
 * @param third of an ellipsoidal height or a Cartesian source
 */
public record Coordinates(int east, int north, OptionalInt third) {
  public Coordinates(int east, int north) {
    this(east, north, OptionalInt.empty());
  }

  /** The two or three columns that a request reads. */
  public static Coordinates resolve(Input input, ColumnFlags flags, Request request) {
    if (request.source() instanceof CartesianCrs) {
      return SpatialColumns.resolve(input, flags, request.source());
    }
    Coordinates pair = resolve(input, flags, request.source());
    if (!request.needsHeight() && flags.heightColumn() == null) {
      return pair;
    }
    Coordinates three = pair.withThird(input, height(input, flags.heightColumn()));
    // Any other height passes through, as every other column does.
    return request.needsHeight() ? three : pair;
  }

  /** Where no CRS is known: a pair, and a third only if a flag names it. */
  public static Coordinates findAny(Input input, ColumnFlags flags, boolean angular) {
    if (flags.namesSpace()) {
      return SpatialColumns.named(input, flags);
    }
    Coordinates pair = find(input, flags, angular).orElseThrow(() -> notFound(input, false));
    return flags.heightColumn() == null
        ? pair
        : pair.withThird(input, height(input, flags.heightColumn()));
  }

  Coordinates withThird(Input input, int index) {
    if (east == north || both().contains(index)) {
      throw JobException.usage(
          "The column '"
              + input.names().get(east == north ? east : index)
              + "' is named for two coordinates.");
    }
    return new Coordinates(east, north, OptionalInt.of(index));
  }

  /** By the flags, or else by the usual names; empty if neither tells. */
  public static Optional<Coordinates> find(Input input, ColumnFlags flags, boolean angular) {
    Headers headers = new Headers(input.names());
    List<String> named = flags.named(angular);
    if (named.isEmpty()) {
      return recognise(
          input, angular ? Role.LON : Role.EASTING, angular ? Role.LAT : Role.NORTHING, angular);
    }
    int east = headers.indexOf(angular ? "--lon" : "--easting", named.get(0));
    int north = headers.indexOf(angular ? "--lat" : "--northing", named.get(1));
    if (east == north) {
      throw JobException.usage(
          ColumnFlags.pair(angular) + " name the same column, '" + named.get(0) + "'.");
    }
    return Optional.of(numeric(input, east, north));
  }

  /** Also takes a bare x and y, if their values fit the CRS one way round only. */
  private static Coordinates resolve(Input input, ColumnFlags flags, ReferenceSystem source) {
    boolean angular = source.metric().angular();
    Optional<Coordinates> found = find(input, flags, angular);
    if (!flags.named(angular).isEmpty()) {
      return found.orElseThrow();
    }
    Headers headers = new Headers(input.names());
    boolean lettered =
        found
            .filter(pair -> headers.isLetter(pair.east()) || headers.isLetter(pair.north()))
            .isPresent();
    Optional<Coordinates> xy =
        found.isEmpty() || lettered ? bare(input, angular) : Optional.empty();
    if (lettered && xy.isPresent()) {
      throw JobException.usage(
          "Two pairs of columns could be the coordinates. "
              + headers.listed()
              + " Choose with "
              + ColumnFlags.pair(angular)
              + ".");
    }
    Coordinates pair = found.or(() -> xy).orElseThrow(() -> notFound(input, angular));
    if (!angular) {
      for (int index : pair.both()) {
        requireUnit(
            input, index, source.metric().unit(), source.spelling(), ColumnFlags.pair(angular));
      }
    }
    return found.orElseGet(
        () ->
            AxisOrder.settle(NumberColumns.of(input, pair.both(), flags.text(), angular), source));
  }

  /** The columns x and y, in that order whatever they mean. */
  public static Optional<Coordinates> bare(Input input, boolean angular) {
    return recognise(input, Role.X, Role.Y, angular);
  }

  public static JobException notFound(Input input, boolean angular) {
    return JobException.usage(
        "No columns look like %s. %s Name them with %s.%s"
            .formatted(
                angular ? "longitude and latitude" : "easting and northing",
                new Headers(input.names()).listed(),
                ColumnFlags.pair(angular),
                input.text() == null
                    ? ""
                    : " If that line is not the header, give --title-rows; if there is none,"
                        + " --columns."));
  }

  /** The column of an ellipsoidal height: the named one, or else one with a usual name. */
  private static int height(Input input, @Nullable String name) {
    Headers headers = new Headers(input.names());
    List<String> ellipsoidal = input.names().stream().filter(Heights::isEllipsoidal).toList();
    // Beside a column that says that it is ellipsoidal, a plain height is a levelled one.
    String chosen = name == null && ellipsoidal.size() == 1 ? ellipsoidal.get(0) : name;
    int index =
        chosen != null
            ? headers.indexOf("--height-column", chosen)
            : headers
                .recognise(Role.HEIGHT, "--height-column")
                .orElseThrow(
                    () ->
                        JobException.usage(
                            "A 3D CRS or --height ellipsoidal needs heights. "
                                + headers.listed()
                                + " Name theirs with --height-column."));
    if (name == null) {
      requireUnit(input, index, 1, "an ellipsoidal height", "--height-column");
    }
    requireNumeric(input, index);
    return index;
  }

  /** In the order of the source's fields. */
  public List<Integer> all() {
    return third.isPresent() ? List.of(east, north, third.getAsInt()) : both();
  }

  public List<Integer> both() {
    return List.of(east, north);
  }

  private static Optional<Coordinates> recognise(
      Input input, Role first, Role second, boolean angular) {
    Headers headers = new Headers(input.names());
    OptionalInt east = headers.recognise(first, ColumnFlags.pair(angular));
    OptionalInt north = headers.recognise(second, ColumnFlags.pair(angular));
    return east.isPresent() && north.isPresent()
        ? Optional.of(numeric(input, east.getAsInt(), north.getAsInt()))
        : Optional.empty();
  }

  private static Coordinates numeric(Input input, int east, int north) {
    requireNumeric(input, east);
    requireNumeric(input, north);
    return new Coordinates(east, north);
  }

  /** Refuses a column whose header, or the row of units under it, has another unit of length. */
  static void requireUnit(Input input, int index, double metres, String owner, String flags) {
    Optional<String> below =
        Optional.ofNullable(input.text()).flatMap(text -> text.otherUnit(index, metres));
    if (below.isPresent() || new Headers(input.names()).contradicts(index, metres)) {
      throw JobException.usage(
          "The header '%s'%s names a unit that %s does not have. If the header is wrong, name the columns with %s."
              .formatted(
                  input.names().get(index),
                  below.map(unit -> ", with '" + unit + "' under it,").orElse(""),
                  owner,
                  flags));
    }
  }

  static void requireNumeric(Input input, int index) {
    StructField field = input.schema().fields()[index];
    if (!(field.dataType() instanceof NumericType || field.dataType() instanceof StringType)) {
      throw JobException.usage(
          "The column '"
              + field.name()
              + "' is "
              + field.dataType().sql()
              + ", but a coordinate must be a number or text.");
    }
  }
}
