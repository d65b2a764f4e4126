package org.mixloc.engine.cluster.wire;

import java.util.function.BiConsumer;
import java.util.function.Function;

/** How the values of one type are written as bytes, and read back. */
record WireForm<T>(BiConsumer<T, ByteSink> writer, Function<ByteSource, T> reader) {
  void write(T value, ByteSink out) {
    writer.accept(value, out);
  }

  T read(ByteSource in) {
    return reader.apply(in);
  }

  /** The form of a type that travels as this one. */
  <U> WireForm<U> as(Function<U, T> there, Function<T, U> back) {
    return new WireForm<>((value, out) -> write(there.apply(value), out), reader.andThen(back));
  }
}
