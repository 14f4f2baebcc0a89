package org.powercheck.cli.result;

/** The values of {@code --format}. */
public enum Format {
  TEXT,
  JSONL,
  CSV
}
