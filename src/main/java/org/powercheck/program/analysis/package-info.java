/** Checks on programs that the readers and engines share. It holds no rule of the model. */
@NullMarked
package org.powercheck.program.analysis;

import org.jspecify.annotations.NullMarked;
