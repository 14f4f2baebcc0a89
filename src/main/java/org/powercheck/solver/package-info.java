/** Formulas of integer difference logic, and the solvers that decide them. It knows no Power. */
@NullMarked
package org.powercheck.solver;

import org.jspecify.annotations.NullMarked;
