/** Lists the formats, and finds the files and the format that a flag names. */
@NullMarked
package io.zoneshift.jobs.drivers;

import org.jspecify.annotations.NullMarked;
