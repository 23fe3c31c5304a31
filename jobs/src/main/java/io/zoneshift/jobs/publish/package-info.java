/** One run at a time on an output, and a swap that survives the death of its process. */
@NullMarked
package io.zoneshift.jobs.publish;

import org.jspecify.annotations.NullMarked;
