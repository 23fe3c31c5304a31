/** Turns the bytes of a file into text. */
@NullMarked
package io.zoneshift.encoding;

import org.jspecify.annotations.NullMarked;
