/** The flags that several commands share. */
@NullMarked
package io.zoneshift.jobs.command;

import org.jspecify.annotations.NullMarked;
