/** Builds the exact chain between two systems from the steps that they and their route supply. */
@NullMarked
package io.zoneshift.exact;

import org.jspecify.annotations.NullMarked;
