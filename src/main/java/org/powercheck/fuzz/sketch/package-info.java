/** Generated programs in the form that the fuzzer edits, and their text. */
@NullMarked
package org.powercheck.fuzz.sketch;

import org.jspecify.annotations.NullMarked;
