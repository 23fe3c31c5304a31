package io.zoneshift.via;

import static java.util.Objects.requireNonNullElse;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.GridFile;
import io.zoneshift.grid.GridHeader;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.HeightGridShift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.spelling.CrsParser;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a link of a grid or a triangulation, between the systems that its file states. */
final class GridLinks {
  private GridLinks() {}

  /** Whatever the file says that it is. */
  static Link any(GridFile file) {
    GridHeader header = file.header();
    if (header.triangulated()) {
      return triangulation(file);
    }
    if (header.horizontal()) {
      return horizontal(file);
    }
    return header.heights() == GridHeader.HeightValues.GEOID ? geoid(file) : offsets(file);
  }

  static Link horizontal(GridFile file) {
    GridHeader header = file.header();
    require(header.horizontal() && !header.triangulated(), file, "horizontal grid");
    Optional<Datum> from = system(header.sourceCrs()).map(ReferenceSystem::datum);
    Optional<Datum> to = system(header.targetCrs()).map(ReferenceSystem::datum);
    // A file that names one system only may have got it as its writer's default.
    boolean stated = from.isPresent() && to.isPresent() && !from.equals(to);
    return Link.given(
        stated ? Side.on(from.get(), Side.Claim.LISTED) : hint(header.sourceEllipsoid()),
        new GridShift(List.of(file), false),
        stated ? Side.on(to.get(), Side.Claim.LISTED) : hint(header.targetEllipsoid()),
        true);
  }

  static Link geoid(GridFile file) {
    GridHeader header = file.header();
    require(
        !header.triangulated()
            && (header.heights() == GridHeader.HeightValues.GEOID
                || header.heights() == GridHeader.HeightValues.UNSTATED),
        file,
        "geoid");
    Side place = place(header, header.sourceCrs());
    Datum stated = place.datum();
    // A national geoid holds above its own datum, which may lie a metre from another. A global one
    // is used with any.
    if (place.claim() == Side.Claim.ELLIPSOID && stated != null && stated.wayToWgs84().isEmpty()) {
      place = Side.on(stated, Side.Claim.LISTED);
    }
    return Link.given(
        place.with(HeightReference.ELLIPSOIDAL),
        new HeightGridShift(file, true),
        place.with(levelled(header.targetCrs())),
        false);
  }

  private static Link offsets(GridFile file) {
    GridHeader header = file.header();
    Side place = place(header, header.interpolationCrs());
    return Link.given(
        place.with(levelled(header.sourceCrs())),
        new HeightGridShift(file, false),
        place.with(levelled(header.targetCrs())),
        false);
  }

  static Link triangulation(GridFile file) {
    GridHeader header = file.header();
    require(header.triangulated(), file, "triangulation");
    Side from = located(Side.OPEN, header.sourceCrs());
    Side to = header.horizontal() ? located(Side.OPEN, header.targetCrs()) : from;
    boolean vertical = header.heights() != GridHeader.HeightValues.NONE;
    return Link.given(
        vertical ? from.with(heightsOf(header.sourceCrs())) : from,
        new TinShift(file, false),
        vertical ? to.with(heightsOf(header.targetCrs())) : to,
        header.horizontal());
  }

  /** A side in the coordinates that a triangulation names. Those can't be left unread. */
  static Side located(Side side, @Nullable String definition) {
    if (definition == null) {
      return side;
    }
    ReferenceSystem crs = CrsParser.parse(definition);
    return new Side(
        requireNonNullElse(side.datum(), crs.datum()), Side.Claim.LISTED, crs, side.heights());
  }

  private static HeightReference heightsOf(@Nullable String definition) {
    return system(definition).filter(ReferenceSystem::isThreeDimensional).isPresent()
        ? HeightReference.ELLIPSOIDAL
        : levelled(definition);
  }

  /**
   * The realisations of one ellipsoid's datums differ too little to move a value of a grid of
   * heights.
   */
  private static Side place(GridHeader header, @Nullable String definition) {
    return Side.on(
        system(definition).map(ReferenceSystem::datum).orElse(null),
        header.heights() == GridHeader.HeightValues.UNSTATED
            ? Side.Claim.HINT
            : Side.Claim.ELLIPSOID);
  }

  private static Side hint(@Nullable Ellipsoid ellipsoid) {
    return ellipsoid == null
        ? Side.OPEN
        : Side.on(Datum.bare("of the grid", ellipsoid, 0), Side.Claim.HINT);
  }

  /** From a compound system, or a vertical one alone. */
  private static HeightReference levelled(@Nullable String definition) {
    return HeightReference.levelled(
        Optional.ofNullable(definition)
            .flatMap(text -> system(text).or(() -> system("EPSG:4326+" + text)))
            .map(crs -> crs.datum().heights())
            .orElse(null));
  }

  /** A system that we don't know says no more than none. */
  private static Optional<ReferenceSystem> system(@Nullable String definition) {
    try {
      return Optional.ofNullable(definition).map(CrsParser::parse);
    } catch (DefinitionException notServed) {
      return Optional.empty();
    }
  }

  private static void require(boolean suits, GridFile file, String kind) {
    if (!suits) {
      throw new DefinitionException(
          "By its own header, %s is no %s. Write grid:%s to use it as what it is."
              .formatted(file.path(), kind, file.path()));
    }
  }
}
