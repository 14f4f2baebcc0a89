/** The algorithm language's words, symbols, strings and comments. */
@NullMarked
package org.powercheck.syntax.pwr.lex;

import org.jspecify.annotations.NullMarked;
