package io.zoneshift.jobs.format.excel;

/** What a cell holds. */
enum CellType {
  /** Also an error such as #N/A, and a time with no date. */
  TEXT,
  NUMBER,
  /** A number that its format shows with leading zeros. */
  PADDED,
  DATE,
  DATE_TIME,
  BOOLEAN,
  /** A formula that was saved without its result. */
  UNCOMPUTED
}
