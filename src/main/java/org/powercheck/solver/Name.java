package org.powercheck.solver;

/** The name of an unknown. It is spelt out only when a problem is printed. */
public final class Name {
  private final String role;
  private final Object[] parts;

  /** Makes a name of parts that print as letters, digits and minus signs. */
  public Name(String role, Object... parts) {
    this.role = role;
    this.parts = parts;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(role);
    for (Object part : parts) {
      text.append('_').append(part);
    }
    return text.toString();
  }
}
