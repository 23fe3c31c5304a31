/**
 * GeoPackage, through SQLite. Tasks spool their rows, and the driver builds a new database of them.
 * From a GeoPackage they spool only what changes, and SQLite copies the rest.
 */
@NullMarked
package io.zoneshift.jobs.format.geopackage;

import org.jspecify.annotations.NullMarked;
