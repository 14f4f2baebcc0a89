/** What the readers share: positions in a text, edits to it, limits and error messages. */
@NullMarked
package org.powercheck.syntax.text;

import org.jspecify.annotations.NullMarked;
