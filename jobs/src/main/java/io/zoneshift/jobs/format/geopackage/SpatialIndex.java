package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;

import java.util.Locale;
import java.util.regex.Pattern;

/** The R-tree of a table's geometries, with the triggers that GeoPackage prescribes for it. */
record SpatialIndex(Database database, String table, String geometry) {
  private static final int VERSION_1_4 = 10400;
  // These are formatted with the tree, the key and the geometry.
  private static final String PRESENT = "NEW.%3$s NOTNULL AND NOT ST_IsEmpty(NEW.%3$s)";
  private static final String ABSENT = "(NEW.%3$s ISNULL OR ST_IsEmpty(NEW.%3$s))";
  private static final String WAS_ABSENT = "(OLD.%3$s ISNULL OR ST_IsEmpty(OLD.%3$s))";
  private static final String SAME_KEY = "OLD.%2$s = NEW.%2$s AND ";
  private static final String NEW_KEY = "OLD.%2$s != NEW.%2$s AND ";
  private static final String ENTRY =
      " INTO %1$s VALUES (NEW.%2$s, ST_MinX(NEW.%3$s), ST_MaxX(NEW.%3$s), ST_MinY(NEW.%3$s), ST_MaxY(NEW.%3$s));";
  private static final String PUT = "INSERT OR REPLACE" + ENTRY;
  private static final String MOVE =
      "UPDATE %1$s SET minx = ST_MinX(NEW.%3$s), maxx = ST_MaxX(NEW.%3$s), miny = ST_MinY(NEW.%3$s), maxy = ST_MaxY(NEW.%3$s) WHERE id = NEW.%2$s;";
  private static final String REMOVE = "DELETE FROM %1$s WHERE id = OLD.%2$s;";
  private static final String RESHAPE = "UPDATE OF %3$s";

  String name() {
    return "rtree_" + table + "_" + geometry;
  }

  /** Whether a table or a trigger of that name is part of it. */
  boolean includes(String object) {
    return object.matches(
        "(?i)" + Pattern.quote(name()) + "(_node|_rowid|_parent|_insert|_update\\d|_delete)?");
  }

  /** Creates it empty, and gives the size that SQLite chose for its nodes. */
  int create() {
    database.execute(
        "CREATE VIRTUAL TABLE " + quoted(name()) + " USING rtree(id, minx, maxx, miny, maxy)");
    return database
        .number("SELECT length(data) FROM main." + quoted(name() + "_node"))
        .orElseThrow()
        .intValue();
  }

  /** Takes the tables that a {@link PackedTree} wrote, and from then on follows the table. */
  void fill(Database packed, String key) {
    database.attach(packed, "packed");
    for (String ending : PackedTree.TABLES) {
      String own = "main." + quoted(name() + ending);
      database.execute("DELETE FROM " + own);
      database.execute("INSERT INTO " + own + " SELECT * FROM packed." + ending);
    }
    trigger(key, "insert", "INSERT", PRESENT, PUT);
    trigger(key, "delete", "DELETE", "OLD.%3$s NOTNULL", REMOVE);
    trigger(key, "update2", RESHAPE, SAME_KEY + ABSENT, REMOVE);
    trigger(
        key,
        "update4",
        "UPDATE",
        NEW_KEY + ABSENT,
        "DELETE FROM %1$s WHERE id IN (OLD.%2$s, NEW.%2$s);");
    if (database.number("PRAGMA main.user_version").orElse(0L) >= VERSION_1_4) {
      trigger(key, "update5", "UPDATE", NEW_KEY + PRESENT, REMOVE + PUT);
      trigger(key, "update6", RESHAPE, SAME_KEY + PRESENT + " AND NOT " + WAS_ABSENT, MOVE);
      trigger(key, "update7", RESHAPE, SAME_KEY + PRESENT + " AND " + WAS_ABSENT, "INSERT" + ENTRY);
    } else {
      trigger(key, "update1", RESHAPE, SAME_KEY + PRESENT, PUT);
      trigger(key, "update3", "UPDATE", NEW_KEY + PRESENT, REMOVE + PUT);
    }
  }

  private void trigger(String key, String ending, String event, String condition, String action) {
    String template =
        "CREATE TRIGGER %4$s AFTER "
            + event
            + " ON %5$s WHEN "
            + condition
            + " BEGIN "
            + action
            + " END";
    database.execute(
        String.format(
            Locale.ROOT,
            template,
            quoted(name()),
            quoted(key),
            quoted(geometry),
            quoted(name() + "_" + ending),
            quoted(table)));
  }
}
