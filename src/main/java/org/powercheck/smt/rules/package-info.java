/** The third pass: the paths of the threads and the rules of Power, as constraints. */
@NullMarked
package org.powercheck.smt.rules;

import org.jspecify.annotations.NullMarked;
