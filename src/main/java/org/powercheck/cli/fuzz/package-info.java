/** The command {@code fuzz}. */
@NullMarked
package org.powercheck.cli.fuzz;

import org.jspecify.annotations.NullMarked;
