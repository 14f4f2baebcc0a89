/** The command {@code encode}. */
@NullMarked
package org.powercheck.cli.encode;

import org.jspecify.annotations.NullMarked;
