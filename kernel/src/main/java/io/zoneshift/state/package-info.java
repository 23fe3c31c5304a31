/** Converts velocities and attitudes along with a position. */
@NullMarked
package io.zoneshift.state;

import org.jspecify.annotations.NullMarked;
