package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Values that Spark's types would change arrive whole, or their column is named. */
class ParquetTypesTest extends JobTest {
  private static final String KEEP = "convert --input ~/in --output ~/kept --layout keep";
  private static final String TILES = "convert --input ~/in --output ~/tiles";
  // 2020-01-01 is this Julian day, and began at this second.
  private static final int JULIAN_DAY = 2_458_850;
  private static final long EPOCH_SECOND = 1_577_836_800L;

  /** Writes a good row and a bad one, each with the same value of some more fields. */
  private MessageType write(
      String name, String fields, Map<String, String> keys, Consumer<Group> filler)
      throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { optional double easting; optional double northing; " + fields + " }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(path(name)))
            .withType(schema)
            .withExtraMetaData(keys)
            .build()) {
      for (double easting : List.of(6684481.472, 1.0)) {
        Group row =
            new SimpleGroup(schema).append("easting", easting).append("northing", 5463809.24);
        filler.accept(row);
        writer.write(row);
      }
    }
    return schema;
  }

  private Outcome convert(String command) {
    return run(command + ZONE_6_TO_7 + "--max-rejects 50%");
  }

  private static Group firstRow(Path file) throws IOException {
    try (ParquetReader<Group> reader =
        ParquetReader.builder(new GroupReadSupport(), new org.apache.hadoop.fs.Path(file.toUri()))
            .build()) {
      return reader.read();
    }
  }

  @Test
  void typesThatSparkLacksAreCopiedIntoTheOutputAndTheRejects() throws IOException {
    MessageType given =
        write(
            "in/0.parquet",
            """
            optional int64 seen (TIMESTAMP(NANOS,true)); optional int96 old;
            optional fixed_len_byte_array(16) guid (UUID); optional int32 hour (TIME(MILLIS,true));
            optional group visits (LIST) { repeated group list { optional int64 element (TIMESTAMP(NANOS,false)); } }
            """,
            Map.of(),
            row -> {
              row.append("seen", 123_456_789L).append("old", new NanoTime(JULIAN_DAY, 789));
              row.append("guid", "0123456789abcdef").append("hour", 5);
              row.addGroup("visits").addGroup("list").append("element", 7L);
            });
    convert(KEEP).succeeds("1 wrong_zone");

    for (String folder : List.of("kept", "kept/_zoneshift/rejects")) {
      Group row = firstRow(partOf(folder));
      assertThat(row.getType().getFields()).containsSequence(given.getFields());
      assertThat(row.getLong("seen", 0)).isEqualTo(123_456_789L);
      assertThat(NanoTime.fromBinary(row.getInt96("old", 0)).getTimeOfDayNanos()).isEqualTo(789);
      assertThat(row.getGroup("visits", 0).getGroup(0, 0).getLong(0, 0)).isEqualTo(7);
    }
    convert(TILES).expect(3, "'guid' holds UUID", "--layout keep");
  }

  @ParameterizedTest
  @CsvSource({"0, 0, ", "1, 0, seen", "0, 1, old"})
  void timestampsGoThroughSparkUnlessTheyWouldLoseNanoseconds(long seen, long old, String refused)
      throws IOException {
    write(
        "in/0.parquet",
        "optional int64 seen (TIMESTAMP(NANOS,true)); optional int96 old;",
        Map.of(),
        row ->
            row.append("seen", EPOCH_SECOND * 1_000_000_000 + 5000 + seen)
                .append("old", new NanoTime(JULIAN_DAY, 5000 + old)));
    Outcome outcome = convert("convert --input ~/in --output ~/out.csv");
    if (refused != null) {
      outcome.expect(3, "'" + refused + "' has timestamps with nanoseconds");
      return;
    }
    outcome.succeeds();
    assertThat(read("out.csv"))
        .contains(",2020-01-01T00:00:00.000005Z,2020-01-01T00:00:00.000005Z");
  }

  @Test
  void neitherAStaleSchemaOfSparksNorASiteSettingChangesAColumn() throws IOException {
    String stale = StructType.fromDDL("easting double, northing double").json();
    byte[] notText = {(byte) 0xff, 0};
    write(
        "in/0.parquet",
        "optional binary added;",
        Map.of("org.apache.spark.sql.parquet.row.metadata", stale),
        row -> row.append("added", Binary.fromConstantByteArray(notText)));
    convert(TILES + " --conf spark.sql.parquet.binaryAsString=true").succeeds();
    assertThat(parquet("tiles").first().<byte[]>getAs("added")).isEqualTo(notText);
  }

  private static List<ColumnChunk> chunks(FileMetaData footer) {
    return footer.getRow_groups().get(0).getColumns();
  }

  @Test
  void aSplicedFooterSaysWhatTheInputsDid() throws IOException {
    writeParquet("in", scattered(10, 0));
    Footers.edit(
        partOf("in"),
        footer -> {
          footer.setCreated_by("impala version 4.0.0 (build 1)");
          chunks(footer).get(0).getMeta_data().getStatistics().unsetNull_count();
          chunks(footer).get(0).unsetOffset_index_offset();
          chunks(footer).get(0).unsetColumn_index_offset();
        });
    convert(KEEP).succeeds();

    FileMetaData written = Footers.read(partOf("kept"));
    assertThat(written.getCreated_by()).startsWith("impala");
    assertThat(chunks(written).get(0).getMeta_data().getStatistics().isSetNull_count()).isFalse();
    assertThat(chunks(written)).noneMatch(ColumnChunk::isSetOffset_index_offset);
  }

  @Test
  void aMissingCodecIsNotDamage() throws IOException {
    writeParquet("in", scattered(10, 0));
    Footers.edit(
        partOf("in"),
        footer -> chunks(footer).get(1).getMeta_data().setCodec(CompressionCodec.BROTLI));
    convert(KEEP).expect(3, "'easting' is compressed with BROTLI");
  }

  @Test
  void aColumnWithTwoMeaningsIsRefused() throws IOException {
    write("in/0.parquet", "optional int64 seen (TIMESTAMP(NANOS,true));", Map.of(), row -> {});
    write("in/1.parquet", "optional int64 seen;", Map.of(), row -> {});
    convert(KEEP).expect(3, "'seen' has different types");
  }

  @Test
  void aNestedFieldThatOneFileRequiresAndAnotherLacksIsNull() {
    String point = "SELECT 6684481.472D easting, 5463809.24D northing, ";
    writeParquet("in/a", point + "1 id, named_struct('a', 1) mark");
    writeParquet("in/b", point + "2 id, named_struct('a', 2, 'late', 'x') mark");
    run("convert --input ~/in --output ~/out --layout keep" + ZONE_6_TO_7).succeeds();
    assertThat(parquet("out").orderBy("id").select("mark.a", "mark.late").collectAsList())
        .containsExactly(RowFactory.create(1, null), RowFactory.create(2, "x"));
  }
}
