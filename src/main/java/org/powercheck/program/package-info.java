/** The paper's programs: immutable thread automata over expressions. Public API. */
@NullMarked
package org.powercheck.program;

import org.jspecify.annotations.NullMarked;
