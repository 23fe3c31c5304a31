package io.zoneshift.grid;

import static io.zoneshift.grid.GridDamage.require;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import mil.nga.tiff.FieldTagType;
import org.jspecify.annotations.Nullable;

/** Reads where a GeoTIFF's image lies, and in which systems. It must be in degrees. */
final class GeoKeys {
  private static final int MODEL_TYPE = 1024;
  private static final int RASTER_TYPE = 1025;
  private static final int GEODETIC_CRS = 2048;
  private static final int ANGULAR_UNIT = 2054;
  private static final int VERTICAL_CRS = 4096;
  private static final int MODEL_PROJECTED = 1;
  private static final int MODEL_GEOGRAPHIC = 2;
  private static final int PIXEL_IS_AREA = 1;
  private static final int USER_DEFINED = 32767;
  private static final int DEGREE = 9102;
  private static final int DEGREE_OF_ANY_NOTATION = 9122;

  private final TiffDirectory tags;
  private final Map<Integer, Integer> keys = new HashMap<>();

  /** The keys of a file's first image hold for the later ones, unless those have their own. */
  GeoKeys(TiffDirectory tags, TiffDirectory first) throws IOException {
    this.tags = tags;
    double[] directory =
        (tags.has(FieldTagType.GeoKeyDirectory) ? tags : first)
            .numbers(FieldTagType.GeoKeyDirectory);
    require(directory.length % 4 == 0, "its GeoTIFF keys");
    // After a header, each key has its number, a tag, a count, and its value if the tag is 0.
    for (int i = 4; i < directory.length; i += 4) {
      if (directory[i + 1] == 0) {
        keys.put((int) directory[i], (int) directory[i + 3]);
      }
    }
    requireDegrees();
  }

  private void requireDegrees() throws IOException {
    int model = keys.getOrDefault(MODEL_TYPE, 0);
    if (model == MODEL_PROJECTED) {
      throw new IOException(
          "its nodes lie on a projection, and only grids in longitude and latitude are read.");
    }
    if (model != MODEL_GEOGRAPHIC) {
      throw new IOException(
          "it does not say that its nodes are in longitude and latitude. "
              + GridDamage.translate("-a_srs EPSG:CODE"));
    }
    int unit = keys.getOrDefault(ANGULAR_UNIT, DEGREE);
    if (unit != DEGREE && unit != DEGREE_OF_ANY_NOTATION) {
      throw new IOException("its nodes are in the unit EPSG:" + unit + ", and not in degrees.");
    }
  }

  @Nullable String geodeticCrs() {
    return code(GEODETIC_CRS);
  }

  @Nullable String verticalCrs() {
    return code(VERTICAL_CRS);
  }

  private @Nullable String code(int key) {
    int code = keys.getOrDefault(key, 0);
    return code > 0 && code < USER_DEFINED ? "EPSG:" + code : null;
  }

  NodeLattice lattice(int columns, int rows) throws IOException {
    double[] matrix = tags.numbers(FieldTagType.ModelTransformation);
    if (matrix.length == 16) {
      if (matrix[1] != 0 || matrix[4] != 0) {
        throw new IOException("its rows are turned against the parallels.");
      }
      return lattice(matrix[3], matrix[7], matrix[0], matrix[5], columns, rows);
    }
    double[] scale = tags.numbers(FieldTagType.ModelPixelScale);
    double[] tie = tags.numbers(FieldTagType.ModelTiepoint);
    require(scale.length == 3 && tie.length == 6, "its tie point or pixel scale");
    return lattice(
        tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1], scale[0], -scale[1], columns, rows);
  }

  /** Where pixels are areas, the origin is a pixel's corner, and the node is its middle. */
  private NodeLattice lattice(
      double lon, double lat, double lonStep, double latStep, int columns, int rows) {
    double inset = keys.getOrDefault(RASTER_TYPE, 0) == PIXEL_IS_AREA ? 0.5 : 0;
    return new NodeLattice(
        lon + inset * lonStep, lat + inset * latStep, lonStep, latStep, columns, rows);
  }
}
