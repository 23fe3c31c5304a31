/** Excel workbooks (ECMA-376), of which each sheet is a layer. */
@NullMarked
package io.zoneshift.jobs.format.excel;

import org.jspecify.annotations.NullMarked;
