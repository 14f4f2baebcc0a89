/** What a choice of fences costs, and the cheapest one that escapes all that is known to fail. */
@NullMarked
package org.powercheck.fence.cost;

import org.jspecify.annotations.NullMarked;
