/** An input of any format, as a schema and batches of rows. */
@NullMarked
package io.zoneshift.jobs.layer;

import org.jspecify.annotations.NullMarked;
