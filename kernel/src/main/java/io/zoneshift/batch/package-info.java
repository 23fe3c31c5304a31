/** Converts many rows at once, and decides each row's status. */
@NullMarked
package io.zoneshift.batch;

import org.jspecify.annotations.NullMarked;
