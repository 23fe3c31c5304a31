package io.zoneshift.jobs.format.excel;

import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Map;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column of a sheet's table.
 *
 * @param number its place in the sheet, from 1
 * @param comma whether the numbers among its text are spelled with a decimal comma, as that is
 */
record SheetColumn(int number, String name, DataType type, boolean comma) implements Serializable {
  /** Its cell of a row, in Spark's internal form. */
  @Nullable Object in(Map<Integer, SheetValue> row) {
    SheetValue value = row.get(number);
    if (value == null) {
      return null;
    }
    String text = value.text();
    if (type instanceof StringType) {
      return UTF8String.fromString(
          comma && value.kind() == CellType.NUMBER ? text.replace('.', ',') : text);
    }
    return switch (type.typeName()) {
      case "double" -> Double.valueOf(Numbers.parse(text));
      case "long" -> Long.valueOf(text);
      case "boolean" -> Boolean.valueOf(text);
      case "date" -> Integer.valueOf((int) LocalDate.parse(text).toEpochDay());
      default -> Long.valueOf(SheetDates.microsecondsOf(value));
    };
  }
}
