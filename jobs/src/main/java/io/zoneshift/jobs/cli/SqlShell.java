package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.format.text.Dialect;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.TextTable;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.spark.ZoneshiftFunctions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Runs statements, and prints their results. */
record SqlShell(Cluster cluster, Terminal terminal, boolean csv) {
  private static final int MAX_TABLE_ROWS = 1000;

  /** With neither a query nor a file, reads standard input. */
  void run(@Nullable String query, @Nullable String file) throws IOException {
    String script = file == null ? query : cluster.storage().readText("--file", file);
    SparkSession spark = cluster.newSession();
    ZoneshiftFunctions.register(spark);
    if (script == null) {
      prompt(spark);
    } else {
      Statements.split(script).all().forEach(statement -> execute(spark, statement));
    }
  }

  private void prompt(SparkSession spark) throws IOException {
    Statements pending = Statements.split("");
    while (true) {
      if (terminal.interactive()) {
        terminal.err().print(pending.unfinished().isEmpty() ? "zoneshift> " : "         > ");
        terminal.err().flush();
      }
      String line = terminal.readLine();
      if (line == null) {
        pending.unfinished().ifPresent(statement -> executeTyped(spark, statement));
        return;
      }
      if (pending.unfinished().isEmpty() && line.strip().matches("(?i)(exit|quit) ?;?")) {
        return;
      }
      pending = Statements.split(pending.rest() + line + "\n");
      pending.complete().forEach(statement -> executeTyped(spark, statement));
    }
  }

  /** A person gets the message and another try; a piped script stops. */
  private void executeTyped(SparkSession spark, String statement) {
    try {
      execute(spark, statement);
    } catch (Exception e) {
      if (!terminal.interactive()) {
        throw e;
      }
      terminal.err().println(JobException.of(e).getMessage());
    }
  }

  private void execute(SparkSession spark, String statement) {
    Dataset<Row> result = spark.sql(statement);
    List<String> header = List.of(result.columns());
    if (header.isEmpty()) {
      return;
    }
    if (csv) {
      printCsv(header, result.toLocalIterator());
    } else {
      printTable(header, result.takeAsList(MAX_TABLE_ROWS + 1));
    }
    terminal.out().flush();
  }

  private void printCsv(List<String> header, Iterator<Row> rows) {
    // Fetches first, so that a query that fails at once prints nothing.
    boolean more = rows.hasNext();
    terminal.out().println(Dialect.PLAIN.join(new ArrayList<>(header)));
    for (; more; more = rows.hasNext()) {
      terminal.out().println(Dialect.PLAIN.join(CellText.of(rows.next())));
    }
  }

  private void printTable(List<String> header, List<Row> rows) {
    TextTable.print(
        terminal.out(),
        header,
        rows.stream()
            .limit(MAX_TABLE_ROWS)
            .map(
                row -> CellText.of(row).stream().map(cell -> cell == null ? "NULL" : cell).toList())
            .toList());
    if (rows.size() > MAX_TABLE_ROWS) {
      terminal.out().println("... and more; --format csv prints every row.");
    }
  }
}
