package io.zoneshift.spark.function;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Options;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spelling.CrsParser;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads the arguments that the functions share: numbers, then one or two CRSs, then options. */
record CrsArguments(Plans plans, int numbers) {

  /** For {@code (numbers..., from, to[, options])}. */
  static CrsArguments fromTo(Arguments arguments, int fewest, int most, Plans.Need need) {
    return read(arguments, fewest, most, 2, need);
  }

  /** For {@code (numbers..., crs[, options])}. */
  static CrsArguments crs(Arguments arguments, int fewest, int most, Plans.Need need) {
    return read(arguments, fewest, most, 1, need);
  }

  private static CrsArguments read(
      Arguments arguments, int fewest, int most, int systems, Plans.Need need) {
    int numbers = arguments.count() - systems - (arguments.endsInMap() ? 1 : 0);
    if (numbers < fewest || numbers > most) {
      throw new DefinitionException(
          "These "
              + arguments.count()
              + " arguments do not fit. Options, if any, are a map, as in map('method', 'exact').");
    }
    IntStream.range(0, numbers).forEach(arguments::passNumber);
    return new CrsArguments(plans(arguments, numbers, systems, options(arguments), need), numbers);
  }

  /** The last argument's entries if it is a map, by their names in any letter case. */
  static Map<String, String> options(Arguments arguments) {

    Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    if (arguments.endsInMap()) {
      arguments
          .constantMap(arguments.count() - 1)
          .forEach(
              (name, value) -> {
                if (options.put(name.strip(), value) != null) {
                  throw new DefinitionException("The option '" + name + "' is given twice.");
                }
              });
    }
    return options;
  }

  /** Reads one or two CRSs, which follow so many other arguments. */
  static Plans plans(
      Arguments arguments, int numbers, int systems, Map<String, String> given, Plans.Need need) {
    DefinitionFiles files = HadoopFiles.ofSession();
    Options options = Options.parse(given, files);
    ReferenceSystem source = null;
    if (arguments.isConstant(numbers)) {
      source = CrsParser.parse(arguments.constantText(numbers), files);
    } else if (options.via() != null) {
      throw new DefinitionException("With a via, from must be a constant.");
    } else {
      arguments.passText(numbers);
    }
    ReferenceSystem target =
        systems == 2 ? CrsParser.parse(arguments.constantText(numbers + 1), files) : null;
    return new Plans(source, target, options, need, source == null ? files.site() : "");
  }

  /** For a call that converts: it must have a height if the systems need one. */
  PointConverter points() {
    if (numbers < 3 && plans.needHeight()) {
      throw new DefinitionException(
          "A 3D CRS, height=ellipsoidal or a step between two systems of heights needs the height as a third coordinate.");
    }
    return new PointConverter(plans, numbers == 3);
  }
}
