package io.zoneshift.spark.catalyst;

import org.jspecify.annotations.Nullable;

/**
 * A row's values in Spark's internal form.
 *
 * @param group from -1 up to 35 bits
 */
@SuppressWarnings("ArrayRecordComponent") // It is only passed on, and never compared.
public record GroupedRow(long group, @Nullable Object[] values) {}
