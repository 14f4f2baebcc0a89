package org.powercheck.check;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.powercheck.engine.Degree;
import org.powercheck.power.Model;

/** How to check a program. Immutable: each {@code with} method returns a changed copy. */
public final class CheckOptions {
  /** The bound up to which the SMT engine grows its unrolling when none is set. */
  public static final int DEFAULT_BOUND = 3;

  /** The time for one program when none is set. */
  public static final int DEFAULT_TIMEOUT_SECONDS = 60;

  private Engine engine = Engine.BOTH;
  private Model model = Model.POWER;
  private Solver solver = Solver.Z3;
  private OptionalInt bound = OptionalInt.empty();
  private Duration timeout = Duration.ofSeconds(DEFAULT_TIMEOUT_SECONDS);
  private long memoryLimit = Runtime.getRuntime().maxMemory() / 2;
  private Set<String> disabledReductions = Set.of();

  private Optional<Set<Property>> properties = Optional.empty();
  private Degree degree = new Degree.Automatic();
  private Consumer<Progress> progress = unused -> {};

  private CheckOptions() {}

  /** Returns the defaults: both engines, the Power model and Z3. */
  public static CheckOptions defaults() {
    return new CheckOptions();
  }

  private CheckOptions copy() {
    CheckOptions copy = new CheckOptions();
    copy.engine = engine;
    copy.model = model;
    copy.solver = solver;
    copy.bound = bound;
    copy.timeout = timeout;
    copy.memoryLimit = memoryLimit;
    copy.disabledReductions = disabledReductions;
    copy.properties = properties;
    copy.degree = degree;
    copy.progress = progress;
    return copy;
  }

  /** Chooses the engines. */
  public CheckOptions withEngine(Engine value) {
    CheckOptions copy = copy();
    copy.engine = value;
    return copy;
  }

  /** Chooses the model. */
  public CheckOptions withModel(Model value) {
    CheckOptions copy = copy();
    copy.model = value;
    return copy;
  }

  /** Chooses the SMT solver. */
  public CheckOptions withSolver(Solver value) {
    CheckOptions copy = copy();
    copy.solver = value;
    return copy;
  }

  /** Sets the most times that the SMT engine runs any one instruction; at least 1. */
  public CheckOptions withBound(int value) {
    if (value < 1) {
      throw new IllegalArgumentException("the bound must be at least 1, not " + value);
    }
    CheckOptions copy = copy();
    copy.bound = OptionalInt.of(value);
    return copy;
  }

  /** Sets the time for one program, all engines together; it must be positive. */
  public CheckOptions withTimeout(Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new IllegalArgumentException("the timeout must be positive");
    }
    CheckOptions copy = copy();
    copy.timeout = value;
    return copy;
  }

  /** Sets the bytes that one search may keep; by default half of the Java heap. */
  public CheckOptions withMemoryLimit(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("the memory limit must be positive");
    }
    CheckOptions copy = copy();
    copy.memoryLimit = bytes;
    return copy;
  }

  /** Switches off reductions, named as in {@code Checker.reductions()}. Verdicts stay the same. */
  public CheckOptions withDisabledReductions(Set<String> names) {
    CheckOptions copy = copy();
    copy.disabledReductions = Set.copyOf(names);
    return copy;
  }

  /**
   * Chooses what to decide; at least one property. If these include assertions, a litmus test's
   * final condition is one of them. If none are chosen, a check decides robustness and the
   * assertions in the code, and a repair aims at robustness.
   */
  public CheckOptions withProperties(Set<Property> value) {
    if (value.isEmpty()) {
      throw new IllegalArgumentException("at least one property is needed");
    }
    CheckOptions copy = copy();
    copy.properties = Optional.of(Collections.unmodifiableSet(EnumSet.copyOf(value)));
    return copy;
  }

  /** Chooses the SMT engine's query for robustness. */
  public CheckOptions withDegree(Degree value) {
    CheckOptions copy = copy();
    copy.degree = value;
    return copy;
  }

  /**
   * Sets who hears how far a check has got. It is called often and from any thread, so it must be
   * quick.
   */
  public CheckOptions withProgress(Consumer<Progress> listener) {
    CheckOptions copy = copy();
    copy.progress = listener;
    return copy;
  }

  /** Returns the properties, if any were chosen. */
  public Optional<Set<Property>> properties() {
    return properties;
  }

  public Degree degree() {
    return degree;
  }

  public Consumer<Progress> progress() {
    return progress;
  }

  public Engine engine() {
    return engine;
  }

  public Model model() {
    return model;
  }

  public Solver solver() {
    return solver;
  }

  /** Returns the bound, if one was set. */
  public OptionalInt bound() {
    return bound;
  }

  public Duration timeout() {
    return timeout;
  }

  public long memoryLimit() {
    return memoryLimit;
  }

  public Set<String> disabledReductions() {
    return disabledReductions;
  }
}
