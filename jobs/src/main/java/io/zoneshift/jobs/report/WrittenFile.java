package io.zoneshift.jobs.report;

import org.jspecify.annotations.Nullable;

/**
 * A file of an output, as the manifest lists it.
 *
 * @param path below the output's directory, or the name of a single file
 * @param crc32c of a single file, in hexadecimal, since an edit of text may keep its length
 */
public record WrittenFile(String path, long bytes, @Nullable String crc32c) {}
