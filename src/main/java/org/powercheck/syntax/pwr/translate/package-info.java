/** From a tree to thread automata. It starts at {@code ThreadTranslator}. */
@NullMarked
package org.powercheck.syntax.pwr.translate;

import org.jspecify.annotations.NullMarked;
