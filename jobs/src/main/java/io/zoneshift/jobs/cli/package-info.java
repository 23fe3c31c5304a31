/** The command line: it turns flags and job files into jobs, and prints their results. */
@NullMarked
package io.zoneshift.jobs.cli;

import org.jspecify.annotations.NullMarked;
