package io.zoneshift.via;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.Checksums;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code via} option, with its files read. An immutable value. */
public final class Via implements Serializable {
  // A triangulation of a million points fits.
  private static final int MAX_FILE_BYTES = 1 << 28;
  private static final List<ShiftSyntax> KINDS =
      List.of(
          new ShiftSyntax(
              "helmert",
              "TX,TY,TZ[,RX,RY,RZ,PPM:position_vector|coordinate_frame]",
              (text, files) -> helmert(text)),
          new ShiftSyntax("ntv2", "FILE", (path, files) -> GridShift.open(List.of(path), files)));
  private static final Pattern PREFIXED = Pattern.compile("(?s)(\\w+)\\s*:(.*)");
  private static final Pattern EPSG_CODE = Pattern.compile("(?i)(?:epsg: ?)?(\\d{1,9})");
  private static final String FORMS =
      KINDS.stream()
          .map(kind -> kind.prefix() + ":" + kind.usage())
          .collect(
              Collectors.joining(
                  ", ", "Write none, EPSG:5044, ", " or @FILE, perhaps after inverse:."));

  /** Reads one kind of shift from what follows its prefix and a colon. */
  private record ShiftSyntax(
      String prefix, String usage, BiFunction<String, DefinitionFiles, Shift> parser) {}

  private final String spelling;
  private final RouteFinder finder;
  private final boolean inverted;
  private final @Nullable String secret;

  private Via(String spelling, RouteFinder finder, boolean inverted, @Nullable String secret) {
    this.spelling = spelling;
    this.finder = finder;
    this.inverted = inverted;
    this.secret = secret;
  }

  /** No message shows what a file holds. */
  public static Via parse(String definition, DefinitionFiles files) {
    String spelling = definition.strip();
    String text = spelling;
    String secret = null;
    boolean inverted = false;
    while (true) {
      Matcher prefixed = PREFIXED.matcher(text);
      if (prefixed.matches() && prefixed.group(1).equalsIgnoreCase("inverse")) {
        inverted = !inverted;
        text = prefixed.group(2).strip();
      } else if (text.startsWith("@") && secret == null) {
        byte[] content = files.read(text, MAX_FILE_BYTES);
        secret = text + " (SHA-256 " + Checksums.of(content) + ")";
        text = DefinitionFiles.decode(text, content);
      } else {
        try {
          return new Via(spelling, finder(text, files), inverted, secret);
        } catch (DefinitionException e) {
          throw new DefinitionException("via '" + spelling + "': " + e.getMessage());
        }
      }
    }
  }

  private static RouteFinder finder(String text, DefinitionFiles files) {
    if (text.equalsIgnoreCase("none")) {
      return new RouteFinder.NoShift();
    }
    Matcher code = EPSG_CODE.matcher(text);
    if (code.matches()) {
      return EpsgRouteFinder.withCode(Integer.parseInt(code.group(1)), files);
    }
    if (text.startsWith("{")) {
      return FitRouteFinder.of(FitFile.parse(text), files);
    }
    Matcher prefixed = PREFIXED.matcher(text);
    String prefix = prefixed.matches() ? prefixed.group(1) : "";
    ShiftSyntax kind =
        KINDS.stream()
            .filter(known -> known.prefix().equalsIgnoreCase(prefix))
            .findFirst()
            .orElseThrow(() -> new DefinitionException("This is no datum shift. " + FORMS));
    String rest = prefixed.group(2).strip();
    if (rest.isEmpty()) {
      throw new DefinitionException("Nothing follows the colon. " + FORMS);
    }
    return new RouteFinder.GivenShift(kind.prefix(), kind.parser().apply(rest, files));
  }

  private static Helmert helmert(String text) {
    List<String> parts = List.of(text.split(":", 2));
    double[] parameters =
        Stream.of(parts.get(0).split(",", -1)).mapToDouble(Numbers::parse).toArray();
    if (!DoubleStream.of(parameters).allMatch(Double::isFinite)) {
      throw new DefinitionException("A parameter is not a number. " + FORMS);
    }
    Helmert positionVector = Helmert.positionVector(parameters);
    Helmert coordinateFrame = Helmert.coordinateFrame(parameters);
    String convention = parts.size() == 1 ? "" : parts.get(1).strip().toLowerCase(Locale.ROOT);
    if (convention.equals("coordinate_frame")) {
      return coordinateFrame;
    }
    if (convention.equals("position_vector")
        || (convention.isEmpty() && positionVector.equals(coordinateFrame))) {
      return positionVector;
    }
    throw new DefinitionException(
        "Rotations need their convention, as the two turn opposite ways. End it with"
            + " :position_vector (as +towgs84 and ISO 19111 have them) or :coordinate_frame (as"
            + " GOST 32453 has them).");
  }

  Route route(ReferenceSystem source, ReferenceSystem target) {
    Route route;
    try {
      route = finder.route(source, target, inverted);
    } catch (DefinitionException e) {
      throw new DefinitionException("via '" + spelling + "': " + e.getMessage());
    }
    return secret == null
        ? route
        : route
            .hiddenAs(secret)
            .described(
                finder instanceof FitRouteFinder
                    ? "by " + secret + ": " + route.description()
                    : (inverted ? "the inverse of " : "by ") + secret + "; " + finder.accuracy());
  }

  /** The shifts that it may apply. */
  public Stream<Shift> shifts() {
    return finder.shifts();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Via that
        && spelling.equals(that.spelling)
        && Objects.equals(secret, that.secret)
        && grids().equals(that.grids());
  }

  /** All that it rests on besides its spelling and its file's checksum. */
  private List<GridFile> grids() {
    return shifts().flatMap(shift -> shift.files().stream()).toList();
  }

  @Override
  public int hashCode() {
    return Objects.hash(spelling, secret);
  }

  /** As it was typed. */
  @Override
  public String toString() {
    return spelling;
  }
}
