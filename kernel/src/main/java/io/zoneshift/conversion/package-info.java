/** Lists EPSG's projection methods and their parameters, to which every spelling is reduced. */
@NullMarked
package io.zoneshift.conversion;

import org.jspecify.annotations.NullMarked;
