package io.zoneshift.jobs.datasource;

import io.zoneshift.jobs.command.GivenFlag;
import io.zoneshift.jobs.command.TextFlags;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.spark.catalyst.SessionAccess;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.sources.RelationProvider;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import scala.Tuple2;
import scala.collection.immutable.Map;

/** The data source {@code zoneshift}, whose options are the reading flags of {@code convert}. */
public final class ZoneshiftSource implements DataSourceRegister, RelationProvider {

  @Override
  public String shortName() {
    return "zoneshift";
  }

  @Override
  public BaseRelation createRelation(SQLContext context, Map<String, String> options) {
    String path = "";
    List<GivenFlag> flags = new ArrayList<>();
    for (scala.collection.Iterator<Tuple2<String, String>> rest = options.iterator();
        rest.hasNext(); ) {
      Tuple2<String, String> option = rest.next();
      if (option._1().equalsIgnoreCase("path")) {
        path = option._2();
      } else {
        flags.add(new GivenFlag(option._1(), option._2()));
      }
    }
    return relation(context, path, flags);
  }

  static LayerRelation relation(SQLContext context, String path, List<GivenFlag> flags) {
    try {
      JobException.requireUsage(
          !path.isBlank(),
          "Give the data source zoneshift one path, which may be a directory or a glob.");
      Cluster cluster = new Cluster(context.sparkSession());
      return new LayerRelation(
          context, cluster, open(Drivers.source(cluster, "The path", path, readingOptions(flags))));
    } catch (IOException | RuntimeException e) {
      throw SessionAccess.analysisError(String.valueOf(JobException.of(e).getMessage()), e);
    }
  }

  private static TextOptions readingOptions(List<GivenFlag> flags) {
    TextFlags reading = new TextFlags();
    CommandLine parser = new CommandLine(reading);
    try {
      GivenFlag.parse(flags, parser);
    } catch (CommandLine.ParameterException e) {
      throw JobException.usage(
          e.getMessage()
              + ". The options are "
              + String.join(", ", parser.getCommandSpec().optionsMap().keySet()).replace("--", "")
              + ".");
    }
    return reading.options();
  }

  private static Layer open(Source source) {
    try {
      return source.open(LoggerFactory.getLogger(ZoneshiftSource.class)::warn).requireNamed();
    } catch (IOException | RuntimeException e) {
      throw source.explain(e);
    }
  }
}
