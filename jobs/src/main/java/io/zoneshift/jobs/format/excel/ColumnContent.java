package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.Notation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/** Gathers the kinds of cell in a sheet's column, which decide its type and its decimal mark. */
final class ColumnContent implements Serializable {
  private static final int MOST_EXAMPLES = 200;

  private final Set<CellType> kinds = EnumSet.noneOf(CellType.class);
  private final List<String> numbersAsText = new ArrayList<>();
  private boolean fractions;
  private boolean huge;

  void add(SheetValue value) {
    String text = value.text();
    kinds.add(value.kind());
    if (value.kind() == CellType.NUMBER) {
      fractions |= text.contains(".");
      huge |= text.length() > SheetValue.MOST_DIGITS;
    } else if (value.kind() == CellType.TEXT
        && numbersAsText.size() < MOST_EXAMPLES
        && StringUtils.containsAny(text, '.', ',')
        && Notation.looksNumeric(text)) {
      numbersAsText.add(text);
    }
  }

  static ColumnContent of(List<ColumnContent> several) {
    ColumnContent all = new ColumnContent();
    for (ColumnContent own : several) {
      all.kinds.addAll(own.kinds);
      all.numbersAsText.addAll(own.numbersAsText);
      all.fractions |= own.fractions;
      all.huge |= own.huge;
    }
    return all;
  }

  boolean has(CellType kind) {
    return kinds.contains(kind);
  }

  /** The one that all its cells have, or else text. */
  DataType type() {
    if (kinds.equals(Set.of(CellType.NUMBER))) {
      return fractions || huge ? DataTypes.DoubleType : DataTypes.LongType;
    }
    if (!kinds.isEmpty() && Set.of(CellType.DATE, CellType.DATE_TIME).containsAll(kinds)) {
      return has(CellType.DATE_TIME) ? DataTypes.TimestampNTZType : DataTypes.DateType;
    }
    return kinds.equals(Set.of(CellType.BOOLEAN)) ? DataTypes.BooleanType : DataTypes.StringType;
  }

  /** Whether numbers with decimals stand among its text, and so must be spelled. */
  boolean spellsFractions() {
    return fractions && type() instanceof StringType;
  }

  /** Whether its text has decimal commas, or the flags say so. */
  boolean hasDecimalComma(TextOptions options) {
    return Notation.of(numbersAsText, List.of(), options, false)
        .filter(Notation::decimalComma)
        .isPresent();
  }
}
