/** Where work runs: on a pool of threads, or on Spark. */
@NullMarked
package io.zoneshift.jobs.runner;

import org.jspecify.annotations.NullMarked;
