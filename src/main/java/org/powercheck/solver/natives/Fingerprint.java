package org.powercheck.solver.natives;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** A file's size and CRC-32. It detects damage; only the cache's permissions prevent forgery. */
record Fingerprint(long size, long crc) {
  private static final int BUFFER_BYTES = 1 << 18;

  /** Whether the path is a plain file with this content. */
  boolean matches(Path file) throws IOException {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) != size) {
      return false;
    }
    CRC32 sum = new CRC32();
    ByteBuffer buffer = ByteBuffer.allocateDirect(BUFFER_BYTES);
    try (FileChannel channel = FileChannel.open(file)) {
      while (channel.read(buffer.clear()) >= 0) {
        sum.update(buffer.flip());
      }
    }
    return sum.getValue() == crc;
  }
}
