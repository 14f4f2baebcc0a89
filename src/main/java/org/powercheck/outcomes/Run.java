package org.powercheck.outcomes;

import org.powercheck.power.Computation;
import org.powercheck.power.Trace;

/** A computation that the machine has replayed to the end of every thread, and its trace. */
public record Run(Computation computation, Trace trace) {}
