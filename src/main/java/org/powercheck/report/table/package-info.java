/** Results as rows: CSV, JUnit XML and tables of expected verdicts. */
@NullMarked
package org.powercheck.report.table;

import org.jspecify.annotations.NullMarked;
