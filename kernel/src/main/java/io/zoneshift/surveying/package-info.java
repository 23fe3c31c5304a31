/** Reduces measurements between the ellipsoid and a plane, and chooses UTM zones. */
@NullMarked
package io.zoneshift.surveying;

import org.jspecify.annotations.NullMarked;
