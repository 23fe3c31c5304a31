/** Gives the parsers of definitions their files and their error. */
@NullMarked
package io.zoneshift.definition;

import org.jspecify.annotations.NullMarked;
