package io.zoneshift.jobs.inspect;

import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.position.TypedText;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/**
 * Suggests types for columns of text, where every sampled cell would be written back as it stands.
 */
final class ColumnTypes {
  // No leading zero or plus, which a code has and a number loses; and few enough digits for the
  // type.
  private static final List<Map.Entry<DataType, Pattern>> FORMS =
      List.of(
          Map.entry(DataTypes.LongType, Pattern.compile("0|-?[1-9]\\d{0,17}")),
          Map.entry(
              DataTypes.DoubleType, Pattern.compile("(?=.{1,16}$)-?(0|[1-9]\\d*)([.,]\\d+)?")),
          Map.entry(
              DataTypes.DateType, Pattern.compile("\\d{4}-\\d\\d-\\d\\d|\\d\\d\\.\\d\\d\\.\\d{4}")),
          Map.entry(DataTypes.BooleanType, Pattern.compile("(?i)true|false")));

  private ColumnTypes() {}

  /** The value of {@code --types} for all columns but some; empty if all stay text. */
  static Optional<String> suggest(Excerpt excerpt, TextOptions options, Collection<String> but) {
    List<String> names = excerpt.input().names();
    StringJoiner types = new StringJoiner(",");
    for (int i = 0; i < names.size() && excerpt.input().isText(); i++) {
      String name = names.get(i);
      List<String> cells =
          excerpt.cells().get(i).stream()
              .map(String::strip)
              .filter(cell -> !cell.isEmpty())
              .toList();
      if (!cells.isEmpty()
          && excerpt.input().typeOf(i) instanceof StringType
          && !but.contains(name)
          && name.matches("[^,=()]+")
          && new Headers(names).find(name).isPresent()) {
        typeOf(cells, options).ifPresent(type -> types.add(name + "=" + type.catalogString()));
      }
    }
    return Optional.of(types.toString()).filter(list -> !list.isEmpty());
  }

  private static Optional<DataType> typeOf(List<String> cells, TextOptions options) {
    return FORMS.stream()
        .filter(form -> cells.stream().allMatch(form.getValue().asMatchPredicate()))
        .map(Map.Entry::getKey)
        .filter(
            type ->
                Notation.of(cells, List.of(), options, false)
                    .map(notation -> new TypedText(type, notation))
                    .filter(
                        reader -> cells.stream().allMatch(cell -> reader.parse(cell).isPresent()))
                    .isPresent())
        .findFirst();
  }
}
