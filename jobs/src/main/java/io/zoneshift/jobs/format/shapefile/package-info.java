/** Reads and writes Esri's Shapefile, plain or zipped. */
@NullMarked
package io.zoneshift.jobs.format.shapefile;

import org.jspecify.annotations.NullMarked;
