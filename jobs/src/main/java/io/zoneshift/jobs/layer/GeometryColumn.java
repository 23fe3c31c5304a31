package io.zoneshift.jobs.layer;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.spelling.CrsParser;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Describes a column of geometries as its file declares it.
 *
 * @param encoding of its cells in a batch
 * @param crs a definition; null if it is unknown
 * @param binding whether the CRS is stated, and no default that {@code --from} may override
 * @param spherical whether its edges are geodesics
 * @param covering the column that holds each row's bounding box
 */
public record GeometryColumn(
    String name,
    String encoding,
    @Nullable String crs,
    boolean binding,
    boolean spherical,
    @Nullable String covering) {
  public static final String WKB = "WKB";

  /** What both GeoParquet and GeoJSON mean where they name no CRS. */
  public static final String DEFAULT_CRS = "OGC:CRS84";

  /** The fields of a covering, in the order of a bounding box. */
  public static final List<String> SIDES = List.of("xmin", "ymin", "xmax", "ymax");

  /** A column of WKB with straight edges and no covering, in the CRS that its file states. */
  public static GeometryColumn stated(String name, @Nullable String crs) {
    return new GeometryColumn(name, WKB, crs, crs != null, false, null);
  }

  /** Whether two definitions mean one system. */
  public static boolean isSame(@Nullable String one, @Nullable String other) {
    return Objects.equals(one, other)
        || (systemOf(one).isPresent() && systemOf(one).equals(systemOf(other)));
  }

  /** Empty if the definition is unknown, or one that we can't read. */
  public static Optional<ReferenceSystem> systemOf(@Nullable String definition) {
    try {
      return Optional.ofNullable(definition).map(CrsParser::parse);
    } catch (DefinitionException notServed) {
      return Optional.empty();
    }
  }
}
