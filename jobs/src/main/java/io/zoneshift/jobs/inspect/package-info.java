/** Tells what an unknown delivery is. */
@NullMarked
package io.zoneshift.jobs.inspect;

import org.jspecify.annotations.NullMarked;
