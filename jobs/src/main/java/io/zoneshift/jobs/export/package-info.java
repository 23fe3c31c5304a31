/** The command that writes a transform for other software. */
@NullMarked
package io.zoneshift.jobs.export;

import org.jspecify.annotations.NullMarked;
