/** The rejects as a sheet that a clerk mends, and the mended sheet as changes to rows. */
@NullMarked
package io.zoneshift.jobs.corrections;

import org.jspecify.annotations.NullMarked;
