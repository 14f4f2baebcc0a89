package org.powercheck.check;

/**
 * How far a running check has got.
 *
 * @param engine the engine that is at work, named as in {@link EngineReport}
 * @param states the states that its search has found; 0 for the SMT engine
 * @param bound the bound that the SMT engine is searching; 0 for the others
 */
public record Progress(Property property, String engine, long states, int bound) {}
