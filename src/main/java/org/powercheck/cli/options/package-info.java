/** The options that several commands share. */
@NullMarked
package org.powercheck.cli.options;

import org.jspecify.annotations.NullMarked;
