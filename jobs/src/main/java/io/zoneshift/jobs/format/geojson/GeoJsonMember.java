package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.util.Map;

/** Names a property, or another member of a feature or its geometry, that becomes a column. */
record GeoJsonMember(Owner owner, String name) implements Serializable {
  static final String GEOMETRY = "geometry";
  static final String PROPERTIES = "properties";

  /** What a value is a member of. */
  enum Owner {
    PROPERTIES,
    FEATURE,
    GEOMETRY
  }

  JsonNode in(JsonNode feature) {
    return switch (owner) {
      case PROPERTIES -> feature.path(PROPERTIES).path(name);
      case FEATURE -> feature.path(name);
      case GEOMETRY -> feature.path(GEOMETRY).path(name);
    };
  }

  String columnAmong(Map<GeoJsonMember, ValueKind> fields) {
    return switch (owner) {
      case PROPERTIES -> name.equalsIgnoreCase(GEOMETRY) ? name + "_property" : name;
      case FEATURE ->
          name.equalsIgnoreCase(GEOMETRY)
                  || fields.containsKey(new GeoJsonMember(Owner.PROPERTIES, name))
              ? "feature_" + name
              : name;
      case GEOMETRY -> "geometry_" + name;
    };
  }
}
