/** Decides which rows go to which file. */
@NullMarked
package io.zoneshift.jobs.layout;

import org.jspecify.annotations.NullMarked;
