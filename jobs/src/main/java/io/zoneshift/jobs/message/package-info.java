/** What a user is told: the terminal, counts in words, and how a run fails. */
@NullMarked
package io.zoneshift.jobs.message;

import org.jspecify.annotations.NullMarked;
