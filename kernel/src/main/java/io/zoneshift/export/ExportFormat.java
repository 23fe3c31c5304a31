package io.zoneshift.export;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Request;
import java.nio.file.Path;

/** Lists the forms in which other software takes a transform. */
public enum ExportFormat {
  /** A PROJ pipeline, from the source's coordinates to the target's. */
  PROJ,
  /** PROJ's triangulation JSON, between the same. */
  TINSHIFT,
  /** A grid from the source's datum to the target's. */
  NTV2;

  /**
   * Makes the content of the files, and measures it. Nothing is stored.
   *
   * @param output where the file will lie, as a pipeline may name others beside it
   * @param files from which the request's grids were read
   * @throws io.zoneshift.definition.DefinitionException if the form can't say the transform
   */
  public Export of(Request request, Path output, DefinitionFiles files) {
    ExactTransform original = new ExactTransform(request);
    return switch (this) {
      case PROJ -> PipelineExport.of(original, output, files);
      case TINSHIFT -> new TinExport(original, output).make();
      case NTV2 -> new Ntv2Export(original, output).make();
    };
  }
}
