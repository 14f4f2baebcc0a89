/** Finds the programs that command-line paths name. */
@NullMarked
package org.powercheck.cli.suite;

import org.jspecify.annotations.NullMarked;
