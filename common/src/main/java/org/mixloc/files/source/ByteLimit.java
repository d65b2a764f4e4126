package org.mixloc.files.source;

import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.mixloc.network.InputException;

/** The most bytes that one input may have, or unpack to. */
record ByteLimit(String input, long most) {
  void check(long bytes) {
    if (bytes > most) {
      throw new InputException(
          "%s: it holds over %s bytes, and the limit is %s GiB; split the network"
              .formatted(input, most, SourceFiles.MAX_BYTES >> 30));
    }
  }

  /** The same bytes, which throw once they pass the limit. */
  InputStream guard(InputStream bytes) {
    return new ProxyInputStream(bytes) {
      private long total;

      @Override
      protected void afterRead(int count) {
        total += Math.max(0, count);
        check(total);
      }
    };
  }
}
