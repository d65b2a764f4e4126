package org.mixloc.files.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Bytes that can be read any number of times. */
public interface Content {
  InputStream open() throws IOException;

  /** The first few bytes, one character each. */
  default String start() throws IOException {
    try (InputStream bytes = open()) {
      return new String(bytes.readNBytes(4096), StandardCharsets.ISO_8859_1);
    }
  }
}
