/** The command line. Results go to standard output, everything else to standard error. */
@NullMarked
package org.powercheck.cli;

import org.jspecify.annotations.NullMarked;
