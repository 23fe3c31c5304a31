/** Files on any of Hadoop's file systems. */
@NullMarked
package io.zoneshift.jobs.storage;

import org.jspecify.annotations.NullMarked;
