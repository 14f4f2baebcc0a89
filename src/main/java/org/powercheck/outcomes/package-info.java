/** Answers a litmus test's own question: which final states can Power produce? Public API. */
@NullMarked
package org.powercheck.outcomes;

import org.jspecify.annotations.NullMarked;
