/** The {@code fit} command. */
@NullMarked
package io.zoneshift.jobs.fit;

import org.jspecify.annotations.NullMarked;
