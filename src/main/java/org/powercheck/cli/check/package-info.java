/** The command {@code check}. */
@NullMarked
package org.powercheck.cli.check;

import org.jspecify.annotations.NullMarked;
