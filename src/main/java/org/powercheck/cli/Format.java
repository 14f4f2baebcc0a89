package org.powercheck.cli;

/** The values of {@code --format}. */
enum Format {
  TEXT,
  JSONL,
  CSV
}
