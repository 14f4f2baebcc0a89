/** Says in words why a witness is a violation. */
@NullMarked
package org.powercheck.report.explain;

import org.jspecify.annotations.NullMarked;
