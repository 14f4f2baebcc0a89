package org.powercheck.program;

/** The program is well-formed, but outside what the model or the chosen engine covers. */
public final class UnsupportedProgramException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient SourceSpan source;

  /** Blames the instruction written at {@code source}. */
  public UnsupportedProgramException(SourceSpan source, String reason) {
    super(reason);
    this.source = source;
  }

  /** Refuses the access at {@code source}, whose location clashes with another access's. */
  public static UnsupportedProgramException mixedSizes(
      Memory memory, SourceSpan source, Location location, SourceSpan otherSource, Location other) {
    return new UnsupportedProgramException(
        source,
        "this "
            + describe(memory, location)
            + " overlaps the "
            + describe(memory, other)
            + (otherSource.origin().isPresent() ? " at " : " on ")
            + otherSource.where()
            + "; the Power model does not cover mixed-size accesses");
  }

  private static String describe(Memory memory, Location location) {
    return location.width().span() + "-byte access to " + memory.nameOf(location.address());
  }

  /** Returns where the offending instruction was written. */
  public SourceSpan source() {
    return source;
  }
}
