/** Runs a command on one program or on a suite, so that one failure does not stop the rest. */
@NullMarked
package org.powercheck.cli.run;

import org.jspecify.annotations.NullMarked;
