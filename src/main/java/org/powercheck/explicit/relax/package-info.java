/** Programs that can do all that a given one can on Power, and are more often robust. */
@NullMarked
package org.powercheck.explicit.relax;

import org.jspecify.annotations.NullMarked;
