package org.mixloc.wire;

import java.util.function.BiConsumer;
import java.util.function.Function;

/** How the values of one type are written as bytes, and read back. */
public record WireForm<T>(BiConsumer<T, ByteSink> writer, Function<ByteSource, T> reader) {
  /** The form that {@link WireForms} derives for this type. */
  public static <T> WireForm<T> of(Class<T> type) {
    return WireForms.of(type);
  }

  public byte[] encode(T value) {
    ByteSink out = new ByteSink();
    write(value, out);
    return out.toArray();
  }

  /** Throws an {@link org.mixloc.network.InputException} for bytes that are no such value. */
  public T decode(byte[] bytes) {
    return ByteSource.whole(bytes, reader);
  }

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
