/** The command {@code outcomes}. */
@NullMarked
package org.powercheck.cli.outcomes;

import org.jspecify.annotations.NullMarked;
