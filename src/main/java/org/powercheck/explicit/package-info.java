/**
 * The complete engine: a search of SC runs under a monitor that asks whether one odd instruction x
 * could close a cycle. {@code docs/explicit-engine.md} explains it.
 */
@NullMarked
package org.powercheck.explicit;

import org.jspecify.annotations.NullMarked;
