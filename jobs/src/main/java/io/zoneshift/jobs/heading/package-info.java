/** Tells a table's title, header, units and footer from its rows, in text and in a sheet. */
@NullMarked
package io.zoneshift.jobs.heading;

import org.jspecify.annotations.NullMarked;
