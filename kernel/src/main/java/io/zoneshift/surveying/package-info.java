/** Internal. Measurements between the ellipsoid and a plane, and the choice of a UTM zone. */
@NullMarked
package io.zoneshift.surveying;

import org.jspecify.annotations.NullMarked;
