/** Writes a transform in the forms that other software reads, and measures them against it. */
@NullMarked
package io.zoneshift.export;

import org.jspecify.annotations.NullMarked;
