/** Gives Spark any of our formats as a DataFrame. */
@NullMarked
package io.zoneshift.jobs.datasource;

import org.jspecify.annotations.NullMarked;
