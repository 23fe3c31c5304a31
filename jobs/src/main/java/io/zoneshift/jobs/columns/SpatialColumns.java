package io.zoneshift.jobs.columns;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.runtime.JobException;
import java.util.List;

/** Finds the three columns of a geocentric or topocentric source. */
final class SpatialColumns {
  private SpatialColumns() {}

  static Coordinates resolve(Input input, ColumnFlags flags, ReferenceSystem source) {
    return flags.namedInSpace().isEmpty()
        ? at(input, source.fields().stream().map(field -> recognise(input, field, source)).toList())
        : named(input, flags);
  }

  static Coordinates named(Input input, ColumnFlags flags) {
    Headers headers = new Headers(input.names());
    return at(
        input, flags.namedInSpace().stream().map(name -> headers.indexOf("--xyz", name)).toList());
  }

  private static Coordinates at(Input input, List<Integer> found) {
    found.forEach(index -> Coordinates.requireNumeric(input, index));
    return new Coordinates(found.get(0), found.get(1)).withThird(input, found.get(2));
  }

  private static int recognise(Input input, String field, ReferenceSystem source) {
    Headers headers = new Headers(input.names());
    String flag = "--xyz, in the order " + String.join(",", source.fields());
    int index =
        headers
            .recognise(field, flag)
            .orElseThrow(
                () ->
                    JobException.usage(
                        "No column looks like the %s of %s. %s Name the three with %s."
                            .formatted(field, source.spelling(), headers.listed(), flag)));
    Coordinates.requireUnit(input, index, 1, source.spelling(), flag);
    return index;
  }
}
