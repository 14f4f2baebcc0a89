/** How the engines share a program's time, and how their findings become one answer. */
@NullMarked
package org.powercheck.check.portfolio;

import org.jspecify.annotations.NullMarked;
