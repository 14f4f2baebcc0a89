/** Tests the engines against each other on random programs near the border of robustness. */
@NullMarked
package org.powercheck.fuzz;

import org.jspecify.annotations.NullMarked;
