/** Parquet and GeoParquet: read, written and spliced column by column. */
@NullMarked
package io.zoneshift.jobs.format.parquet;

import org.jspecify.annotations.NullMarked;
