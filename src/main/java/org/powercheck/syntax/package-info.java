/** From text to programs, and back with fences. Public API; its subpackages are not. */
@NullMarked
package org.powercheck.syntax;

import org.jspecify.annotations.NullMarked;
