package org.powercheck.engine;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A finding, with the engine's figures under their JSON names: {@code bound} and {@code degree}, or
 * {@code states}.
 */
public record EngineResult(Finding finding, Map<String, Long> figures) {
  /** Copies the figures and sorts them by name. */
  public EngineResult {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
  }
}
