package io.zoneshift.jobs;

import io.zoneshift.jobs.cli.Commands;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs the usual jobs on one row in a folder, so that the JVM loads their classes. The launcher has
 * it archive them, so that every later run starts sooner.
 */
final class Rehearsal {
  private static final String ROWS =
      """
      id,easting,northing,wkt
      1,6684481.472,5463809.24,POINT (6684481.472 5463809.24)
      """;
  private static final String POINT = "{\"type\": \"Point\", \"coordinates\": [6684481, 5463809]}";
  private static final List<String> JOBS =
      List.of(
          "--input ~/in.csv --output ~/out.csv",
          "--input ~/in.csv --output ~/points --layout keep --from 28406 --to 28406",
          "--input ~/points --output ~/spliced --layout keep",
          "--input ~/in.csv --output ~/parcels --layout keep --geometry wkt",
          "--input ~/in.csv --output ~/in.gpkg --geometry wkt",
          "--input ~/in.gpkg --output ~/out.gpkg --from 28407 --to 28406",
          "--input ~/in.csv --output ~/in.shp --geometry wkt --leave easting,northing --from 28406 --to 28406",
          "--input ~/in.shp --output ~/out.shp --leave easting,northing",
          "--input ~/in.csv --output ~/tiles",
          "--input ~/points --output ~/shuffled --rows-per-file 1",
          // Spark reads the boxes of these geometries, and so loads its SQL.
          "--input ~/in.geojson --output ~/boxed",
          "--input ~/boxed --output ~/boxed.csv --from 28407 --to 28406");

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Files.writeString(Path.of(arguments[0], "in.csv"), ROWS);
    Files.writeString(Path.of(arguments[0], "in.geojson"), POINT);
    for (String job : JOBS) {
      String flags = job.contains("--from") ? job : job + " --from EPSG:28406 --to EPSG:28407";
      Commands.run(
          Stream.of(("convert " + flags).split(" "))
              .map(word -> word.replace("~", arguments[0]))
              .toArray(String[]::new),
          Terminal.system());
    }
    Cluster.stopIfStarted();
  }
}
