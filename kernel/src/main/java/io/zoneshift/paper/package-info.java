/** Converts by the methods of Ye Xue'an's paper, as they were computed by hand. */
@NullMarked
package io.zoneshift.paper;

import org.jspecify.annotations.NullMarked;
