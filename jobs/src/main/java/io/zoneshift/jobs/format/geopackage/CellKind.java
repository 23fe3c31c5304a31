package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * How a column is read. SQLite lets any cell hold any value, so a column has the first kind, from
 * its declared one on, that fits every cell.
 */
enum CellKind {
  BOOLEAN(DataTypes.BooleanType, "BOOLEAN", whole(0, 1)),
  BYTE(DataTypes.ByteType, "TINYINT", whole(Byte.MIN_VALUE, Byte.MAX_VALUE)),
  SHORT(DataTypes.ShortType, "SMALLINT", whole(Short.MIN_VALUE, Short.MAX_VALUE)),
  INT(DataTypes.IntegerType, "MEDIUMINT", whole(Integer.MIN_VALUE, Integer.MAX_VALUE)),
  LONG(DataTypes.LongType, "INTEGER", whole(Long.MIN_VALUE, Long.MAX_VALUE)),
  /** Veltkamp's splitting by 2^29 + 1 rounds a double to the 24 bits of a float. */
  FLOAT(
      DataTypes.FloatType,
      "FLOAT",
      "typeof(#) <> 'real' OR # IS NOT # * 536870913.0 - (# * 536870913.0 - #) OR (# <> 0 AND abs(#) NOT BETWEEN 1.2e-38 AND 3.4e38)"),
  DOUBLE(DataTypes.DoubleType, "REAL", outside(-(1L << 53), 1L << 53) + " AND typeof(#) <> 'real'"),
  DATE(DataTypes.DateType, "DATE", "# IS NOT date(#)"),
  /** In UTC, to the second or the millisecond. */
  INSTANT(
      DataTypes.TimestampType,
      "DATETIME",
      "# IS NOT strftime('%Y-%m-%dT%H:%M:%fZ', #) AND # IS NOT strftime('%Y-%m-%dT%H:%M:%SZ', #)"),
  TEXT(DataTypes.StringType, "TEXT", "+# < '' COLLATE BINARY OR +# >= x'' COLLATE BINARY"),
  BYTES(DataTypes.BinaryType, "BLOB", "typeof(#) <> 'blob'"),
  /** Numbers with all their digits, and bytes in hex. */
  MIXED(DataTypes.StringType, "TEXT", "0"),
  /** What is no geometry is rejected with its row. */
  GEOMETRY(DataTypes.BinaryType, "GEOMETRY", "0");

  // Spark's types are immutable.
  @SuppressWarnings("ImmutableEnumChecker")
  final DataType type;

  /** GeoPackage's name for it. */
  final String declaration;

  private final String misfit;

  CellKind(DataType type, String declaration, String misfit) {
    this.type = type;
    this.declaration = declaration;
    this.misfit = misfit;
  }

  private static String whole(long least, long most) {
    return outside(least, most) + " OR # | 0 <> # COLLATE BINARY";
  }

  /** Numbers sort before text, and text before bytes. Comparing costs less than typeof does. */
  private static String outside(long least, long most) {
    return "+# COLLATE BINARY NOT BETWEEN " + least + " AND " + most;
  }

  /** By GeoPackage's names, and else much as SQLite gives a column its affinity. */
  static CellKind declaredAs(String declared) {
    String name = declared.toUpperCase(Locale.ROOT).replaceFirst("(?s)\\s*\\(.*", "");
    return Stream.of(values())
        .filter(kind -> kind != GEOMETRY && kind.declaration.equals(name))
        .findFirst()
        .orElse(
            name.contains("INT") || name.isEmpty()
                ? LONG
                : name.matches(".*(REAL|FLOA|DOUB|NUM|DEC).*") ? DOUBLE : TEXT);
  }

  /** The kind that writes a type's values as they are, if there is one. */
  static Optional<CellKind> holding(DataType type) {
    return Stream.of(values()).filter(kind -> kind.type.equals(type)).findFirst();
  }

  /** The next to try. */
  CellKind wider() {
    return switch (this) {
      case BOOLEAN, BYTE, SHORT, INT -> LONG;
      case LONG, FLOAT -> DOUBLE;
      case DOUBLE, DATE, INSTANT -> TEXT;
      case TEXT -> BYTES;
      case BYTES, MIXED, GEOMETRY -> MIXED;
    };
  }

  /** SQL that is true of a cell which it can't hold. */
  String misfitIn(String column) {
    return ("(" + misfit + ") AND # NOTNULL").replace("#", quoted(column));
  }

  /** SQL that gives a cell in the one form in which it is read, and would be written again. */
  String selecting(String column) {
    return (switch (this) {
          case INSTANT -> "strftime('%Y-%m-%dT%H:%M:%fZ', #)";
          case MIXED ->
              "CASE typeof(#) WHEN 'blob' THEN lower(hex(#)) WHEN 'real' THEN quote(#) ELSE CAST(# AS TEXT) END";
          default -> "#";
        })
        .replace("#", quoted(column));
  }
}
