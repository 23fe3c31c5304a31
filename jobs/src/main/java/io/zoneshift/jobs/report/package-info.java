/** A run's result, and the manifest and the page that are made from it. */
@NullMarked
package io.zoneshift.jobs.report;

import org.jspecify.annotations.NullMarked;
