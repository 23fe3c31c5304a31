package io.zoneshift.grid;

import io.zoneshift.grid.GridHeader.HeightValues;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mil.nga.tiff.FieldTagType;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Reads a GeoTIFF by PROJ's profile, "Geodetic TIFF grids". Each image is a subgrid. */
final class GeoTiffReader {
  // Any other kind of image is an overview or a mask.
  private static final int SUBFILE_PAGE = 2;
  // No datum differs from another by this much. Files mark gaps by -9999 or more, some without
  // saying so.
  private static final double MAX_METRES = 9000;

  private final byte[] file;
  private final GridBudget budget;
  private final TiffDirectory first;
  private final List<SubgridTree> roots = new ArrayList<>();
  private final Map<String, SubgridTree> byName = new HashMap<>();

  private GeoTiffReader(byte[] file, GridBudget budget, TiffDirectory first) {
    this.file = file;
    this.budget = budget;
    this.first = first;
  }

  static Grid read(InputStream in, GridBudget budget) throws IOException {
    byte[] file = IOUtils.toByteArray(budget.charging(in, 1));
    List<TiffDirectory> images = TiffDirectory.readAll(file, budget);
    GridDamage.require(!images.isEmpty(), "its TIFF directories");
    SubgridTree.requireFew(images.size());
    return new GeoTiffReader(file, budget, images.get(0)).grid(images);
  }

  private Grid grid(List<TiffDirectory> images) throws IOException {
    GdalMetadata metadata = new GdalMetadata(first);
    int bandCount = new TiffRaster(file, first).bands();
    HeightValues heights = heights(metadata, bandCount);
    boolean horizontal = heights == HeightValues.NONE;
    List<GridBand> usual =
        GridBand.find(
            metadata, bandCount, horizontal ? GridBand.PLAIN_OFFSETS : GridBand.PLAIN_HEIGHT);
    if (usual.isEmpty()) {
      throw new IOException(
          "the DESCRIPTION of its bands names %s."
              .formatted(
                  horizontal
                      ? "no latitude_offset and longitude_offset"
                      : "no geoid_undulation or vertical_offset"));
    }
    for (TiffDirectory image : images) {
      if ((image.integer(FieldTagType.NewSubfileType, 0) & ~SUBFILE_PAGE) == 0) {
        add(image, usual);
      }
    }
    GridDamage.require(!roots.isEmpty(), "its TIFF directories");
    Subgrids subgrids = new Subgrids(SubgridTree.byPrecedence(roots));
    return new Grid(header(metadata, heights, subgrids.extent()), subgrids);
  }

  private static HeightValues heights(GdalMetadata metadata, int bands) throws IOException {
    String type = metadata.item("TYPE");
    return switch (type) {
      case "HORIZONTAL_OFFSET" -> HeightValues.NONE;
      case "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL" -> HeightValues.GEOID;
      case "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL" -> HeightValues.OFFSET;
      case "" ->
          bands == 1 || GridBand.describesHeights(metadata, bands)
              ? HeightValues.UNSTATED
              : HeightValues.NONE;
      default ->
          throw new IOException(
              "its TYPE is %.60s. Only horizontal offsets, geoids and vertical offsets are read."
                  .formatted(type));
    };
  }

  private GridHeader header(GdalMetadata metadata, HeightValues heights, List<Double> extent)
      throws IOException {
    GeoKeys keys = new GeoKeys(first, first);
    boolean fromNodesCrs = heights == HeightValues.NONE || heights == HeightValues.GEOID;
    return new GridHeader(
        heights == HeightValues.NONE,
        heights,
        false,
        crs(metadata, "source", fromNodesCrs ? keys.geodeticCrs() : keys.verticalCrs()),
        crs(metadata, "target", null),
        crs(metadata, "interpolation", fromNodesCrs ? null : keys.geodeticCrs()),
        null,
        null,
        extent);
  }

  private static @Nullable String crs(
      GdalMetadata metadata, String role, @Nullable String otherwise) {
    String code = metadata.item(role + "_crs_epsg_code");
    String wkt = metadata.item(role + "_crs_wkt");
    if (!code.isEmpty()) {
      return "EPSG:" + code;
    }
    return wkt.isEmpty() ? otherwise : wkt;
  }

  private void add(TiffDirectory image, List<GridBand> usual) throws IOException {
    GdalMetadata metadata = new GdalMetadata(image);
    TiffRaster raster = new TiffRaster(file, image);
    List<GridBand> bands = GridBand.find(metadata, raster.bands(), usual);
    if (bands.isEmpty()) {
      return;
    }
    String method = metadata.item("interpolation_method");
    if (!method.isEmpty() && !method.equals("bilinear")) {
      throw new IOException(
          "it asks for %.40s interpolation, and only bilinear is done.".formatted(method));
    }
    NodeLattice lattice = new GeoKeys(image, first).lattice(raster.width(), raster.height());
    NodeValues values = new NodeValues(lattice, bands.size(), budget);
    float noData = noData(image.has(FieldTagType.GDAL_NODATA) ? image : first);
    double limit = bands.size() == 1 ? MAX_METRES : NodeValues.MAX_SHIFT_SECONDS;
    for (int i = 0; i < bands.size(); i++) {
      int component = i;
      GridBand band = bands.get(i);
      if (metadata.number("constant_offset", band.index(), 0) != 0) {
        throw new IOException("it has a constant_offset, which is not read.");
      }
      double scale = metadata.number("SCALE", band.index(), 1);
      double offset = metadata.number("OFFSET", band.index(), 0);
      double factor = band.unit() * band.sign();
      raster.read(
          band.index(),
          (node, sample) -> {
            double value = (sample * scale + offset) * factor;
            boolean known = (float) sample != noData && Math.abs(value) <= limit;
            values.set(node, component, known ? (float) value : Float.NaN);
          });
    }
    nest(new SubgridTree(values.toSubgrid()), metadata);
  }

  /** As a float, since its digits may be too few for a double. NaN if there is none. */
  private static float noData(TiffDirectory image) throws IOException {
    String text = image.text(FieldTagType.GDAL_NODATA).toLowerCase(Locale.ROOT);
    try {
      return text.matches("|[-+]?(nan|inf.*)") ? Float.NaN : Float.parseFloat(text);
    } catch (NumberFormatException e) {
      throw GridDamage.in("its no-data value");
    }
  }

  /** As PROJ does: by the parent's name if that fits, and else by extent, but for a named root. */
  private void nest(SubgridTree tree, GdalMetadata metadata) throws IOException {
    String name = metadata.item("grid_name");
    String parentName = metadata.item("parent_grid_name");
    SubgridTree parent = byName.get(parentName);
    if (parent != null && parent.subgrid().encloses(tree.subgrid())) {
      parent.children().add(tree);
    } else if (parentName.isEmpty() && !name.isEmpty()) {
      roots.add(tree);
    } else {
      tree.nestIn(roots);
    }
    if (!name.isEmpty()) {
      byName.put(name, tree);
    }
  }
}
