package org.powercheck.engine;

/** Sees each engine's result before it is checked. Tests use it to make an engine wrong. */
@FunctionalInterface
public interface Interceptor {
  /** Returns the result to go on with, given the engine's name and its real result. */
  EngineResult intercept(String engine, EngineResult result);
}
