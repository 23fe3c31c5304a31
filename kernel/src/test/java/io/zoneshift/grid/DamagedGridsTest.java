package io.zoneshift.grid;

import static io.zoneshift.grid.SampleGrids.bytes;
import static io.zoneshift.grid.SampleGrids.gtx;
import static io.zoneshift.grid.SampleGrids.gzip;
import static io.zoneshift.grid.SampleGrids.image;
import static io.zoneshift.grid.SampleGrids.ntv2;
import static io.zoneshift.grid.SampleGrids.open;
import static io.zoneshift.grid.SampleGrids.step;
import static io.zoneshift.grid.SampleGrids.tin;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.grid.SampleGrids.Square;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import mil.nga.tiff.FieldTagType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamagedGridsTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
  private static final long MAX_ALLOCATED_BYTES = 16 << 20;
  private static final int[] EXTREMES = {0, 1, -1, 8, 0xFFFF, 1 << 20, Integer.MAX_VALUE};
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final Square ROOT = new Square("ROOT", "NONE", 10, 50, 2, 1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nested.gsb",
        "nested.gsb.gz",
        "heights.gtx",
        "square.json",
        "planar-tiles.tif",
        "contiguous-strips.tif",
        "nested-by-extent.tif",
        "int16.tif",
        "west-first.tif"
      })
  void randomDamageGivesAMessageOrFinitePointsInLittleMemory(String name) throws IOException {
    byte[] nested = ntv2(ROOT, new Square("CHILD", "ROOT", 11, 51, 0.5, 2));
    byte[] whole =
        switch (name) {
          case "nested.gsb" -> nested;
          case "nested.gsb.gz" -> gzip(nested);
          default -> bytes(name);
        };
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] damaged = damage(whole, random);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      try {
        assertFinite(open(name, damaged), random);
      } catch (DefinitionException e) {
        assertThat(e).hasMessageStartingWith("The grid " + name).hasMessageNotContaining(": null");
        refused++;
      }
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before)
          .as("round %d", round)
          .isLessThan(MAX_ALLOCATED_BYTES);
    }
    // Damage to a bare number is often another good number, and GTX has little else.
    assertThat(refused).isGreaterThan(ROUNDS / 10);
  }

  private static byte[] damage(byte[] whole, Random random) {
    if (random.nextInt(8) == 0) {
      return Arrays.copyOf(whole, random.nextInt(whole.length));
    }
    ByteBuffer file =
        ByteBuffer.wrap(whole.clone())
            .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int left = random.nextInt(3); left >= 0; left--) {
      // Half of the damage is to the header.
      int at = random.nextInt(Math.min(whole.length - 4, random.nextBoolean() ? 256 : 1 << 20));
      switch (random.nextInt(4)) {
        case 0 -> file.putInt(at & ~1, EXTREMES[random.nextInt(EXTREMES.length)]);
        case 1 -> file.put(at, (byte) (whole[at] ^ (1 << random.nextInt(8))));
        case 2 -> file.put(at, whole[random.nextInt(whole.length)]);
        default -> file.put(at, (byte) random.nextInt());
      }
    }
    return file.array();
  }

  private static void assertFinite(GridFile file, Random random) {
    List<Double> box = file.header().extent();
    for (int i = 0; i < 10; i++) {
      double east = box.get(0) + (box.get(2) - box.get(0)) * random.nextInt(8) / 7;
      double north = box.get(1) + (box.get(3) - box.get(1)) * random.nextInt(8) / 7;
      assertThat(Arrays.stream(image(step(file, i % 2 == 0), east, north, 0)).sum()).isFinite();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"heights.gtx", "square.json", "nested-by-name.tif", "int32.tif"})
  void aFileThatIsCutShortIsNeverRead(String name) {
    byte[] whole = bytes(name);
    for (int length = whole.length - 2; length > 4; length -= whole.length / 40) {
      assertRefused(name, Arrays.copyOf(whole, length), "cut short");
    }
  }

  @Test
  void directoriesThatLoopOrClaimTooMuchAreRefused() {
    byte[] loopFile = bytes("plain-heights.tif");
    ByteBuffer loop = tiff(loopFile);
    int first = loop.getInt(4);
    loop.putInt(first + 2 + 12 * loop.getShort(first), first);
    assertRefused("loop.tif", loopFile, "TIFF directories");

    byte[] countFile = bytes("plain-heights.tif");
    ByteBuffer count = tiff(countFile);
    count.putInt(entry(count, FieldTagType.StripOffsets) + 4, Integer.MAX_VALUE);
    assertRefused("count.tif", countFile, "TIFF directories");

    byte[] sizeFile = bytes("uint16.tif");
    ByteBuffer size = tiff(sizeFile);
    for (FieldTagType tag :
        List.of(FieldTagType.ImageWidth, FieldTagType.ImageLength, FieldTagType.RowsPerStrip)) {
      size.putShort(entry(size, tag) + 8, (short) 10_000);
    }
    assertRefused("size.tif", sizeFile, "the size of its image");
  }

  @Test
  void aStripThatUnpacksToTooMuchIsRefused() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(bytes("uint16.tif"));
    int start = file.size();
    try (OutputStream out = new DeflaterOutputStream(file)) {
      out.write(new byte[(int) MAX_ALLOCATED_BYTES]);
    }
    ByteBuffer bomb = ByteBuffer.wrap(file.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    bomb.putInt(entry(bomb, FieldTagType.StripOffsets) + 8, start);
    bomb.putInt(entry(bomb, FieldTagType.StripByteCounts) + 8, file.size() - start);
    assertRefused("bomb.tif", bomb.array(), "a strip or tile");
  }

  @Test
  void aHeaderIsBelievedOnlyAsFarAsTheFileGoes() throws IOException {
    assertRefused("short.gtx", denseGtx(5000), "cut short");
    assertRefused("huge.gtx", denseGtx(20_000), "limit of 250 million nodes");
    assertRefused("long.gtx", gtx(2, 2, 1, 2, 3, 4, 5, 6), "its count of nodes");
    assertRefused("flat.gtx", gtx(0, 2), "its header");
    assertRefused("tail.gz", gzip(Arrays.copyOf(ntv2(ROOT), 2 << 20)), "what follows its end");
    assertRefused(
        "circle.gsb",
        ntv2(ROOT, new Square("A", "B", 10, 50, 1, 1), new Square("B", "A", 10, 50, 1, 1)),
        "a subgrid's parent");
  }

  @Test
  void aGridTooLargeForTheHeapIsRefusedBeforeItIsRead() {
    assertThatThrownBy(
            () ->
                GridFormats.read(
                    new ByteArrayInputStream(denseGtx(5000)), "large", new GridBudget(256 << 20)))
        .hasMessageContainingAll("Java has 256 MB", "-Xmx");
  }

  @Test
  void aTriangulationSaysWhatItLacks() {
    String vertices = "[0,0,1],[500,0,1],[0,500,1]";
    assertRefused("tin", tin("vertical", "offset_z", vertices, "[0,1,3]"), "row 1 of its 'tri");
    assertRefused("tin", tin("vertical", "offset_z", vertices + ",[1]", "[0,1,2]"), "row 4");
    assertRefused("tin", tin("vertical", "offset_z", vertices, "[0,1,1]"), "no triangle");
    assertRefused("tin", tin("horizontal", "offset_z", vertices, "[0,1,2]"), "lack target_x");
    assertRefused("fit", "{\"model\": \"tin\"}".getBytes(UTF_8), "@FILE");
    assertRefused("deep", ("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8), "its JSON");
  }

  private static void assertRefused(String name, byte[] content, String reason) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    assertThatThrownBy(() -> open(name, content))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll(name, reason);
    assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATED_BYTES);
  }

  /** Claims so many nodes a side, a thousandth of a degree apart, and has four. */
  private static byte[] denseGtx(int side) {
    return ByteBuffer.wrap(gtx(side, side, 1, 2, 3, 4))
        .putDouble(16, 0.001)
        .putDouble(24, 0.001)
        .array();
  }

  private static ByteBuffer tiff(byte[] file) {
    return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Where a tag's entry in the first directory begins. */
  private static int entry(ByteBuffer tiff, FieldTagType tag) {
    int at = tiff.getInt(4) + 2;
    while (tiff.getShort(at) != tag.getId()) {
      at += 12;
    }
    return at;
  }
}
