/** A suite's results as one page that works offline. */
@NullMarked
package org.powercheck.report.html;

import org.jspecify.annotations.NullMarked;
