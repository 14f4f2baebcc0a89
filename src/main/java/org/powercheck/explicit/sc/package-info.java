/** The program under SC, as steps on a vector. It knows nothing of attacks or of symmetry. */
@NullMarked
package org.powercheck.explicit.sc;

import org.jspecify.annotations.NullMarked;
