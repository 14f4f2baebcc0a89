/** The search for a repair: tries a choice of fences, and learns from what goes wrong with it. */
@NullMarked
package org.powercheck.fence.search;

import org.jspecify.annotations.NullMarked;
