package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.Outcome;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code point}, {@code explain} and {@code sql}. */
class SmallCommandsTest extends JobTest {
  private Outcome sql(String input, String... arguments) {
    return run(Stream.concat(Stream.of("sql"), Stream.of(arguments)).toList(), input, line -> {});
  }

  @Test
  void pointTakesNegativeNumbersAndAHeight() {
    String[] numbers =
        run("point --from wgs84/lonlat --to wgs84/utm/56s 151.2 -33.87 -2.5")
            .succeeds()
            .out()
            .strip()
            .split(" ", -1);
    assertThat(Stream.of(numbers).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {333510.650, 6250800.241, -2.5}, within(1e-3));
    run("point" + ZONE_6_TO_7 + "684481 5463809").expect(3, "wrong_zone", "noprefix");
    run("point" + ZONE_6_TO_7 + "684481").expect(2, "easting and northing");
  }

  @Test
  void pointAnswersEachLineWithALine() {
    String lines = "39500000 0\r\n39500000,1e3,7\n\n39500000;\n39500000,5 1,5\n1 2 3 4\nx 2\n5\t6";
    Outcome outcome =
        run(words("point --from wgs84/gk3 --to wgs84/gk6"), lines, line -> {})
            .expect(3, "5 of 8 lines", "line 4");
    assertThat(outcome.out().lines().skip(2))
        .containsExactly(
            "",
            "missing_coordinate",
            "not_a_number",
            "malformed_row",
            "not_a_number",
            "wrong_zone");
    assertThat(outcome.out())
        .matches("(?s)20500000 0\n20500000 (1000|999.99999|1000.00000)\\d* 7\n.*");
  }

  @Test
  void chartAndFitReplaceOnlyTheirOwnFiles() {
    String chart = "chart --at 6684481,5463809" + ZONE_6_TO_7 + "--output ~/";
    write("plan.svg", "<svg/>");
    run(chart + "plan.svg").expect(2, "no chart of ours");
    run(chart + "tile.svg").succeeds();
    run(chart + "tile.svg").succeeds();
    write(
        "common.csv",
        """
        \uFEFFCommon points;;;;
        id;e;n;e2;n2
        ;m;m;m;m
        A;6684481,5;5463809,5;6684482,5;5463810,5
        B;6685481,5;5463809,5;6685482,5;5463810,5
        C;6684481,5;5464809,5;6684482,5;5464810,5
        Anzahl Punkte: 3;;;;
        """);
    String fit =
        "fit --input ~/common.csv --from 28406 --to 28406 --model similarity --overwrite"
            + " --source-columns e,n --target-columns e2,n2 --output ~/";
    run(fit + "plan.svg").expect(2, "no fit file");
    run(fit + "fit.json").succeeds();
    run(fit + "fit.json").succeeds();
    assertThat(read("plan.svg")).isEqualTo("<svg/>");
  }

  @Test
  void explainIsTheCommandFormOfTheFunction() {
    String text =
        run("explain" + ZONE_6_TO_7 + "--tolerance 0.001")
            .succeeds("Pulkovo 1942", "0.001 m", "central meridian 39")
            .out();
    String function =
        sql("", "--format", "csv", "SELECT zs_explain(28406, 28407, map('tolerance', '1e-3')) e")
            .succeeds()
            .out();
    assertThat(function).isEqualTo("e\n\"" + text.strip() + "\"\n");
  }

  @Test
  void sqlPrintsCsvInFullPrecision() {
    assertThat(
            sql("", "SELECT 39438683.65212345D e, NULL n, 'a;\"b' t -- no; more", "--format", "csv")
                .succeeds()
                .out())
        .isEqualTo("e,n,t\n39438683.65212345,,\"a;\"\"b\"\n");
  }

  @Test
  void sqlRunsFilesAndStandardInput() {
    String script =
        "CREATE TEMP VIEW v AS\nSELECT 1 `a;b`; /* ; */\nSELECT * FROM v;\n-- the end\n";
    assertThat(sql(script).succeeds().out()).isEqualTo("a;b\n---\n1\n");
    assertThat(sql("", "--file", write("q.sql", script).toString()).succeeds().out())
        .isEqualTo("a;b\n---\n1\n");
  }

  @Test
  void aMistakeGetsAMessageAndItsExitCode() {
    sql("", "SELEC 1").expect(2, "SELEC");
    sql("", "SELECT zs_tile(1, 2, 'nowhere')").expect(2, "Unknown CRS 'nowhere'");
    sql("", "SELECT zs_transform(id, 2, 28406, 28407) FROM range(1)")
        .expect(3, "Point (0, 2) is wrong_zone");
    sql("", "--file", path("absent")).expect(2, "absent");
    run("convrt").expect(2, "convert");
    run(List.of(), "", line -> {}).expect(2, "Usage");
    run("convert --help").succeeds("--max-rejects");
    run("--version").succeeds("Zoneshift 0.");
  }
}
