/** Makes programs that lie close to the border of a invariant. */
@NullMarked
package org.powercheck.fuzz.generate;

import org.jspecify.annotations.NullMarked;
