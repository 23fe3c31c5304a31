package io.zoneshift.jobs.format.shapefile;

import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layer.InputFile;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Holds the headers and splits of the input's Shapefiles, for an output that copies their records.
 *
 * @param header of the .dbf, with the names that the flags give; null if there is none
 * @param codePage the text of the .cpg
 */
record ShapefileCopy(
    List<ShapeSplit> splits, int type, @Nullable DbfHeader header, @Nullable String codePage)
    implements Serializable {

  /** Why the input's records can't be copied; empty if they can. */
  static Optional<String> obstacle(OutputPlan plan) {
    if (!(plan.layer() instanceof ShapefileLayer layer)) {
      return Optional.of("the input is no Shapefile");
    }
    if (!plan.convertedColumns().equals(List.of(layer.fieldTypes().size()))
        || !plan.types().isEmpty()
        || plan.options().keepSource()
        || !InputFile.partitionColumns(layer.files()).isEmpty()) {
      return Optional.of("the run changes or adds fields");
    }
    return layer.shapefiles().stream().map(ShapefileCopy::formOf).distinct().count() == 1
        ? Optional.empty()
        : Optional.of("the files differ in their widths, encodings or types of shape");
  }

  private static List<Object> formOf(Shapefile own) {
    DbfHeader table = own.table();
    return List.of(
        own.index().type(),
        own.fields(),
        own.encoding().charset(),
        Optional.ofNullable(own.encoding().cpg()).map(String::strip),
        // A .cpg overrules the language byte.
        table == null || own.encoding().cpg() != null ? 0 : table.language(),
        table == null ? 0 : table.recordBytes());
  }

  /** Only if there is no obstacle. */
  static ShapefileCopy of(OutputPlan plan, OutputColumns columns) {
    ShapefileLayer layer = (ShapefileLayer) plan.layer();
    Shapefile first = layer.first();
    DbfHeader header = first.table();
    List<DbfField> fields = first.fields();
    for (int i = 0; header != null && i < fields.size(); i++) {
      String name = columns.all().get(i).name();
      if (!name.equals(fields.get(i).name()) && plan.options().renames().containsValue(name)) {
        header = header.renamed(i, name, first.encoding().charset());
      }
    }
    return new ShapefileCopy(layer.ranges(), first.index().type(), header, first.encoding().cpg());
  }
}
