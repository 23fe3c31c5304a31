/** Reads and writes the tables of Spark's catalogs. */
@NullMarked
package io.zoneshift.jobs.format.table;

import org.jspecify.annotations.NullMarked;
