/** A litmus test as herd7's logs identify it and spell its states. */
@NullMarked
package org.powercheck.syntax.litmus.herd;

import org.jspecify.annotations.NullMarked;
