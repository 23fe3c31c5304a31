/** The application that {@code spark-submit} and the launcher run. */
@NullMarked
package io.zoneshift.jobs;

import org.jspecify.annotations.NullMarked;
