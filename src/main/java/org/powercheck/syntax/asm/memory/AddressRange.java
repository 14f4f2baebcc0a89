package org.powercheck.syntax.asm.memory;

/** The bytes from {@code start} up to, but without, {@code end}. */
public record AddressRange(long start, long end) {
  /** Whether the byte is one of them. */
  public boolean contains(long address) {
    return address >= start && address < end;
  }
}
