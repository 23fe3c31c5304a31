/** Reads and writes GeoJSON. */
@NullMarked
package io.zoneshift.jobs.format.geojson;

import org.jspecify.annotations.NullMarked;
