package org.powercheck.syntax.asm.debug;

/** The numbers that the DWARF standard gives to the tags and attributes that are used here. */
final class Dwarf {
  static final int TAG_ARRAY = 0x01;
  static final int TAG_BLOCK = 0x0b;
  static final int TAG_MEMBER = 0x0d;
  static final int TAG_POINTER = 0x0f;
  static final int TAG_STRUCT = 0x13;
  static final int TAG_TYPEDEF = 0x16;
  static final int TAG_UNION = 0x17;
  static final int TAG_INLINED_CALL = 0x1d;
  static final int TAG_SUBRANGE = 0x21;
  static final int TAG_CONST = 0x26;
  static final int TAG_FUNCTION = 0x2e;
  static final int TAG_VARIABLE = 0x34;
  static final int TAG_VOLATILE = 0x35;
  static final int TAG_RESTRICT = 0x37;
  static final int TAG_ATOMIC = 0x47;

  static final int LOCATION = 0x02;
  static final int NAME = 0x03;
  static final int BYTE_SIZE = 0x0b;
  static final int LOW_PC = 0x11;
  static final int HIGH_PC = 0x12;
  static final int COMPILATION_FOLDER = 0x1b;
  static final int UPPER_BOUND = 0x2f;
  static final int ABSTRACT_ORIGIN = 0x31;
  static final int COUNT = 0x37;
  static final int MEMBER_OFFSET = 0x38;
  static final int FRAME_BASE = 0x40;
  static final int SPECIFICATION = 0x47;
  static final int TYPE = 0x49;
  static final int RANGES = 0x55;
  static final int CALL_FILE = 0x58;
  static final int CALL_LINE = 0x59;
  static final int DATA_BIT_OFFSET = 0x6b;
  static final int STRING_OFFSETS_BASE = 0x72;
  static final int ADDRESS_BASE = 0x73;
  static final int RANGE_LISTS_BASE = 0x74;

  /** How far references are followed, so that a damaged text cannot lead in circles. */
  static final int DEEPEST = 200;

  private Dwarf() {}
}
