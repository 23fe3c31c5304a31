package io.zoneshift.via;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.shift.HeightOffset;
import io.zoneshift.shift.Helmert;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads the text of one step of a {@code via}. */
final class StepSyntax {
  private static final List<Prefix> KINDS =
      List.of(
          new Prefix(
              "helmert",
              "TX,TY,TZ[,RX,RY,RZ,PPM:position_vector|coordinate_frame]",
              StepSyntax::helmert),
          new Prefix("ntv2", "FILE", (path, context) -> GridLinks.horizontal(context.open(path))),
          new Prefix("grid", "FILE", (path, context) -> GridLinks.any(context.open(path))),
          new Prefix("geoid", "FILE", (path, context) -> GridLinks.geoid(context.open(path))),
          new Prefix("tin", "FILE", (path, context) -> GridLinks.triangulation(context.open(path))),
          new Prefix("height", "METRES", (text, context) -> height(text)));

  /** Matches where a step begins, which tells the word "then" from one in the name of a file. */
  static final String START =
      KINDS.stream()
          .map(Prefix::prefix)
          .collect(
              Collectors.joining("|", "(?:@|none\\b|\\d+(?:\\s|$)|(?:inverse|epsg|", ")\\s*:)"));

  private static final Pattern PREFIXED = Pattern.compile("(?s)(\\w+)\\s*:(.*)");
  private static final Pattern EPSG_CODE = Pattern.compile("(?i)(?:epsg: ?)?(\\d{1,9})");
  private static final String FORMS =
      KINDS.stream()
          .map(kind -> kind.prefix() + ":" + kind.usage())
          .collect(
              Collectors.joining(
                  ", ",
                  "Write none, EPSG:5044, ",
                  " or @FILE, perhaps after inverse:, and join steps as in 'A then B'."));
  private static final int TIME_DEPENDENT_VALUES = 15;
  // The highest lakes that a local datum might count from lie lower.
  private static final double MOST_HEIGHT_OFFSET = 10_000;
  private static final Side LEVELLED = Side.OPEN.with(HeightReference.levelled(null));

  /** Reads one kind of step from what follows its prefix and a colon. */
  private record Prefix(String prefix, String usage, BiFunction<String, ViaContext, Link> parser) {}

  private StepSyntax() {}

  /** The links that a step may mean. */
  static List<Link> parse(String text, ViaContext context) {
    if (text.equalsIgnoreCase("none")) {
      return List.of(
          none(Side.OPEN, Link.Effect.IN_SPACE, "longitude and latitude across two datums"),
          none(LEVELLED, Link.Effect.HEIGHT, "heights across two vertical datums"));
    }
    Matcher code = EPSG_CODE.matcher(text);
    if (code.matches()) {
      return List.of(Operations.withCode(Integer.parseInt(code.group(1))).link(context));
    }
    if (text.startsWith("{")) {
      return FitLink.of(FitFile.parse(text), context.files());
    }
    Matcher prefixed = PREFIXED.matcher(text);
    String prefix = prefixed.matches() ? prefixed.group(1) : "";
    Prefix kind =
        KINDS.stream()
            .filter(known -> known.prefix().equalsIgnoreCase(prefix))
            .findFirst()
            .orElseThrow(() -> new DefinitionException("This is no datum shift. " + FORMS));
    String rest = prefixed.group(2).strip();
    if (rest.isEmpty()) {
      throw new DefinitionException("Nothing follows the colon. " + FORMS);
    }
    return List.of(kind.parser().apply(rest, context));
  }

  private static Link none(Side side, Link.Effect effect, String kept) {
    return new Link(
        side,
        side,
        List.of(),
        effect,
        Link.Facts.unstated("none, by via=none, which keeps " + kept, "via=none keeps " + kept),
        null,
        false);
  }

  private static Link height(String text) {
    double metres = Numbers.parse(text);
    if (!(Math.abs(metres) <= MOST_HEIGHT_OFFSET)) {
      throw new DefinitionException(
          "Give the metres to add to each height, up to 10,000, as in height:-0.17.");
    }
    return Link.given(LEVELLED, new HeightOffset(metres, 0, 0, 0, 0), LEVELLED, false);
  }

  private static Link helmert(String text, ViaContext context) {
    List<String> parts = List.of(text.split(":", 2));
    double[] values = Numbers.parseList(parts.get(0));
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new DefinitionException("A parameter is not a number. " + FORMS);
    }
    double[] parameters =
        values.length == TIME_DEPENDENT_VALUES
            ? Helmert.parametersAt(context.requireEpoch(), values)
            : values;
    Helmert positionVector = Helmert.positionVector(parameters);
    Helmert coordinateFrame = Helmert.coordinateFrame(parameters);
    String convention = parts.size() == 1 ? "" : parts.get(1).strip().toLowerCase(Locale.ROOT);
    if (!convention.matches("position_vector|coordinate_frame")
        && !(convention.isEmpty() && positionVector.equals(coordinateFrame))) {
      throw new DefinitionException(
          "Rotations need their convention, as the two turn opposite ways. End it with"
              + " :position_vector (as +towgs84 and ISO 19111 have them) or :coordinate_frame (as"
              + " GOST 32453 has them).");
    }
    return Link.given(
        Side.OPEN,
        convention.equals("coordinate_frame") ? coordinateFrame : positionVector,
        Side.OPEN,
        true);
  }
}
