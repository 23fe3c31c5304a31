/** What a format must supply, and the columns of an output. Each format is a package below. */
@NullMarked
package io.zoneshift.jobs.format;

import org.jspecify.annotations.NullMarked;
