/** Fits a datum shift to common points. */
@NullMarked
package io.zoneshift.fit;

import org.jspecify.annotations.NullMarked;
