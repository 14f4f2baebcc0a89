/** Integer types and operators, and expressions over registers with bounds on their values. */
@NullMarked
package org.powercheck.syntax.pwr.value;

import org.jspecify.annotations.NullMarked;
