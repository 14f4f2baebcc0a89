/** The command {@code fence}. */
@NullMarked
package org.powercheck.cli.fence;

import org.jspecify.annotations.NullMarked;
