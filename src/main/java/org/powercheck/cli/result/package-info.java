/** Prints the result for one file, in the same way for every command. */
@NullMarked
package org.powercheck.cli.result;

import org.jspecify.annotations.NullMarked;
