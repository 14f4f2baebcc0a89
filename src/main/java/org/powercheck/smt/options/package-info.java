/** What the SMT engine's caller can choose. */
@NullMarked
package org.powercheck.smt.options;

import org.jspecify.annotations.NullMarked;
