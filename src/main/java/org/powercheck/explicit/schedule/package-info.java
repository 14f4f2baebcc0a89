/** From a trace to a computation that the machine can replay. */
@NullMarked
package org.powercheck.explicit.schedule;

import org.jspecify.annotations.NullMarked;
