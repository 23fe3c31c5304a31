/** Runs a point through small steps. Systems and shifts add theirs to a {@code ChainBuilder}. */
@NullMarked
package io.zoneshift.chain;

import org.jspecify.annotations.NullMarked;
