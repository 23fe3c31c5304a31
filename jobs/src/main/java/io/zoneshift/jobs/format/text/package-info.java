/** Delimited text, and the survey lists of CASS and of Chinese land boundaries. */
@NullMarked
package io.zoneshift.jobs.format.text;

import org.jspecify.annotations.NullMarked;
