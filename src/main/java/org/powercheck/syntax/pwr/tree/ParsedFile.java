package org.powercheck.syntax.pwr.tree;

import java.util.List;
import java.util.Set;
import org.powercheck.syntax.text.Source;

/**
 * A parsed file.
 *
 * @param reassigned the locals that are set anywhere other than in their declaration
 */
public record ParsedFile(
    Source source,
    List<Symbol.Shared> shared,
    List<Symbol.Procedure> procedures,
    List<Symbol.Template> templates,
    Set<Symbol.Local> reassigned) {}
