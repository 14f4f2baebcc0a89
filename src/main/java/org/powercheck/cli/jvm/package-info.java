/**
 * The Java process when {@code bin/powercheck} has started it: how it ends, and how it is tuned.
 */
@NullMarked
package org.powercheck.cli.jvm;

import org.jspecify.annotations.NullMarked;
