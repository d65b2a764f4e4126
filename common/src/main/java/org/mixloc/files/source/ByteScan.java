package org.mixloc.files.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Optional;
import org.mixloc.network.InputException;

/** One quick pass over a text. It counts the lines, and refuses what no table could hold. */
final class ByteScan {
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final String name;

  /** A stretch of the text, one byte a character, and the same eight at a time. */
  private final byte[] stretch = new byte[1 << 16];

  private final LongBuffer asWords =
      ByteBuffer.wrap(stretch).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
  private final long[] words = new long[asWords.capacity()];
  private long line = 1;
  private long lineStart;
  private long offset;
  private long lastReturn = -2;
  private boolean quotes;

  private ByteScan(String name) {
    this.name = name;
  }

  /** That of bytes which are all ASCII, and so need no decoding; empty if they are not. */
  static Optional<ByteScan> ofAscii(String name, InputStream bytes) throws IOException {
    ByteScan scan = new ByteScan(name);
    for (int count = bytes.read(scan.stretch); count >= 0; count = bytes.read(scan.stretch)) {
      if (!scan.take(count)) {
        return Optional.empty();
      }
    }
    return Optional.of(scan);
  }

  static ByteScan of(String name, Reader text) throws IOException {
    ByteScan scan = new ByteScan(name);
    char[] buffer = new char[scan.stretch.length];
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      for (int at = 0; at < count; at++) {
        scan.stretch[at] = buffer[at] < Byte.MAX_VALUE ? (byte) buffer[at] : Byte.MAX_VALUE;
      }
      scan.take(count);
    }
    return scan;
  }

  long lines() {
    return line;
  }

  boolean hasQuotes() {
    return quotes;
  }

  /** Takes so much of the stretch, unless it comes to a byte that is not ASCII. */
  private boolean take(int count) {
    asWords.get(0, words, 0, (count + Long.BYTES - 1) / Long.BYTES);
    for (int start = 0; start < count; start += Long.BYTES) {
      // Line ends, quotes and zeros all precede '#'. A byte that borrows may flag the next in vain.
      long word = words[start >> 3];
      long flags = ((word - '#' * EACH_BYTE) | word) & (EACH_BYTE << 7);
      for (int at = start; flags != 0 && at < count; at++, flags >>>= Byte.SIZE) {
        if ((flags & 0x80) != 0 && !note(stretch[at], offset + at)) {
          return false;
        }
      }
    }
    offset += count;
    checkLength(offset);
    return true;
  }

  private boolean note(byte next, long at) {
    quotes |= next == '"';
    if (next == 0) {
      throw new InputException(
          name + " line " + line + ": a zero byte, so this is not text; save it as CSV");
    }
    if (next == '\n' || next == '\r') {
      checkLength(at);
      line += next == '\n' && lastReturn == at - 1 ? 0 : 1;
      lastReturn = next == '\r' ? at : lastReturn;
      lineStart = at + 1;
    }
    return next > 0;
  }

  private void checkLength(long end) {
    if (end - lineStart > TextFile.MAX_LINE_LENGTH) {
      throw new InputException(
          "%s line %s: longer than the limit of %s characters; put each row on its own line"
              .formatted(name, line, TextFile.MAX_LINE_LENGTH));
    }
  }
}
