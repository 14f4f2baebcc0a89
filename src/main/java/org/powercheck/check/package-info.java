/** Runs the engines on a program, replays what they find and cross-checks them. Public API. */
@NullMarked
package org.powercheck.check;

import org.jspecify.annotations.NullMarked;
