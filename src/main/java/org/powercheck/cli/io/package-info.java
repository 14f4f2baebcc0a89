/** Streams and files that commands write, and how a command ends. */
@NullMarked
package org.powercheck.cli.io;

import org.jspecify.annotations.NullMarked;
