package org.mixloc.engine.cluster.wire;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.protocol.WordCodec;

/**
 * The binary form of the steps or sums of one message. A class is named once, and then numbered.
 */
final class RecordCodec {
  private final List<String> names = new ArrayList<>();

  void write(Object record, ByteSink out) {
    String name = record.getClass().getName();
    int number = names.indexOf(name);
    out.signed(number);
    if (number < 0) {
      names.add(name);
      out.text(name);
    }
    out.reals(WordCodec.encode(record));
  }

  <T> T read(Class<T> family, ByteSource in) {
    int number = in.signed();
    if (number < 0) {
      number = names.size();
      names.add(in.text());
    }
    return WordCodec.decode(family, names.get(number), in.reals());
  }
}
