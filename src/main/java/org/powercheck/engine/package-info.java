/** What every engine takes and returns. It holds no rule of the model. */
@NullMarked
package org.powercheck.engine;

import org.jspecify.annotations.NullMarked;
