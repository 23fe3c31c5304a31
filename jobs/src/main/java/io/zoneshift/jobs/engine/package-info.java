/** Plans, converts and proves a job, whatever its formats. Start at {@code ConvertJob}. */
@NullMarked
package io.zoneshift.jobs.engine;

import org.jspecify.annotations.NullMarked;
