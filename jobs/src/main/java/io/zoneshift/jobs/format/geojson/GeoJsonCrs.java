package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.message.JobException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The one CRS of some GeoJSON, gathered from the {@code crs} members of its collections, features
 * and geometries. A second one is refused.
 */
final class GeoJsonCrs implements Serializable {
  /** Stands for a CRS that can't be named, as with no member at all it would pass for WGS 84. */
  static final String UNDEFINED = "LOCAL_CS[\"Undefined SRS\",UNIT[\"unknown\",1]]";

  private @Nullable String named;
  private boolean hasUnnamed;

  /** Null if none is named. */
  public @Nullable String named() {
    return named;
  }

  public void addAll(GeoJsonCrs other) {
    if (other.named != null) {
      add(other.named);
    }
    if (other.hasUnnamed) {
      addUnnamed();
    }
  }

  /** Takes what an object and the geometries in it name, and tells whether they name any. */
  boolean addNamedIn(JsonNode object) {
    JsonNode crs = object.path("crs");
    boolean found = object.hasNonNull("crs");
    if (found) {
      add(definition(crs));
    }
    found |= object.has("geometry") && addNamedIn(object.path("geometry"));
    for (JsonNode member : object.path("geometries")) {
      found |= addNamedIn(member);
    }
    return found;
  }

  /** PostGIS names every CRS but the default one, so such a geometry is not in its neighbours'. */
  void addUnnamed() {
    if (!hasUnnamed && named != null) {
      requireSame(named, GeometryColumn.DEFAULT_CRS);
    }
    hasUnnamed = true;
  }

  /** A name, as the specification of 2008 has it, or a code, as its drafts had. */
  private static String definition(JsonNode crs) {
    JsonNode code = crs.at("/properties/code");
    if (code.isValueNode()) {
      return crs.path("type").asText("EPSG") + ":" + code.asText();
    }
    JsonNode name = crs.isTextual() ? crs : crs.at("/properties/name");
    return name.isTextual() ? name.asText() : crs.toString();
  }

  private void add(String definition) {
    if (named != null) {
      requireSame(named, definition);
    } else if (hasUnnamed) {
      requireSame(GeometryColumn.DEFAULT_CRS, definition);
    }
    named = definition;
  }

  private static void requireSame(String one, String other) {
    if (!GeometryColumn.isSame(one, other)) {
      throw JobException.refused(
          "The GeoJSON has geometries in different CRSs, %s and %s. Convert each CRS's features on their own, or correct the 'crs' members. Where there is none, the CRS is %s."
              .formatted(one, other, GeometryColumn.DEFAULT_CRS));
    }
  }
}
