/** Witnesses and results as JSON. */
@NullMarked
package org.powercheck.report.json;

import org.jspecify.annotations.NullMarked;
