package org.powercheck.syntax.pwr;

import java.util.List;
import java.util.Set;

/**
 * A parsed file.
 *
 * @param reassigned the locals that are set anywhere other than in their declaration
 */
record Unit(
    Listing source,
    List<Symbol.Shared> shared,
    List<Symbol.Procedure> procedures,
    List<Symbol.Template> templates,
    Set<Symbol.Local> reassigned) {}
