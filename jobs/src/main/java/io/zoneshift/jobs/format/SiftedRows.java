package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Batch;

/**
 * A batch as converted. A cell is made only when it is asked for.
 *
 * @param accepted in the output's columns
 * @param rejected in the rejects' columns
 * @param rejectedRows the places of those in the input's batch
 */
@SuppressWarnings("ArrayRecordComponent") // It is only passed on, and never compared.
public record SiftedRows(Batch accepted, Batch rejected, int[] rejectedRows) {}
