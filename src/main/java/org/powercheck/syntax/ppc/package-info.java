/**
 * Power's instructions: their names, operands and meaning. A reader starts at {@code Translator}.
 */
@NullMarked
package org.powercheck.syntax.ppc;

import org.jspecify.annotations.NullMarked;
