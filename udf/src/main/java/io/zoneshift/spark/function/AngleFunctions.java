package io.zoneshift.spark.function;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.SqlFunction;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Numbers;
import java.util.List;

/** Declares the functions that read and write angles. */
final class AngleFunctions {
  static final List<SqlFunction> ALL =
      List.of(
          new SqlFunction(
              "zs_parse_angle",
              "text[, format]",
              "Degrees from text in the format decimal, dms or packed (DD.MMSS); with no format, from either of the first two. Text that is no angle is an error that shows it.",
              "zs_parse_angle('0 30 00 S')",
              "-0.5",
              arguments -> parse(arguments, true)),
          new SqlFunction(
              "zs_try_parse_angle",
              "text[, format]",
              "The same as zs_parse_angle, but NULL for text that is no angle.",
              "zs_try_parse_angle('48.6000', 'packed') IS NULL",
              "true",
              arguments -> parse(arguments, false)),
          new SqlFunction(
              "zs_format_angle",
              "degrees, format, decimals",
              "An angle as decimal, dms or packed text. The decimals are those of the seconds, or of decimal degrees.",
              "zs_format_angle(48.748333333, 'packed', 1)",
              "48.44540",
              AngleFunctions::format));

  private AngleFunctions() {}

  private static Evaluator parse(Arguments arguments, boolean strict) {
    arguments.requireCount(1, 2);
    arguments.passDigits(0);
    return new ParseAngle(
        arguments.count() == 2 ? AngleFormat.named(arguments.constantText(1)) : null, strict);
  }

  private static Evaluator format(Arguments arguments) {
    arguments.requireCount(3, 3);
    arguments.passNumber(0);
    AngleFormat format = AngleFormat.named(arguments.constantText(1));
    String text = arguments.constantText(2);
    double decimals = Numbers.parse(text);
    if (!(decimals >= 0
        && decimals <= AngleFormat.MAX_DECIMALS
        && decimals == Math.rint(decimals))) {
      throw new DefinitionException(
          "decimals is %s, but must be a whole number from 0 to %d."
              .formatted(text, AngleFormat.MAX_DECIMALS));
    }
    return new FormatAngle(format, (int) decimals);
  }
}
