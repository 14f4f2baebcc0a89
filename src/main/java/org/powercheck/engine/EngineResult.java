package org.powercheck.engine;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A finding, with what the engine reports about its work. No verdict rests on the report.
 *
 * @param figures by their JSON names: {@code bound} and {@code degree}, or {@code states}
 * @param query what the SMT engine really asked: {@code normal-form} or {@code free-clocks}
 */
public record EngineResult(Finding finding, Map<String, Long> figures, Optional<String> query) {
  /** Copies the figures and sorts them by name. */
  public EngineResult {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
  }

  /** Makes the result of an engine that has only one kind of query. */
  public EngineResult(Finding finding, Map<String, Long> figures) {
    this(finding, figures, Optional.empty());
  }
}
