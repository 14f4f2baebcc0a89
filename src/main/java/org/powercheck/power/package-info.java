/**
 * The Power machine: computations, their replay, traces and happens-before. It is the judge of
 * every counterexample and shares no rule with an engine. Public API.
 */
@NullMarked
package org.powercheck.power;

import org.jspecify.annotations.NullMarked;
