/** The command {@code replay}. */
@NullMarked
package org.powercheck.cli.replay;

import org.jspecify.annotations.NullMarked;
