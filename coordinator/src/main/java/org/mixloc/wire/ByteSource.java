package org.mixloc.wire;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mixloc.network.InputException;
import org.mixloc.protocol.NumberForm;

/** Reads what a {@link ByteSink} wrote. */
public final class ByteSource {
  private static final NumberForm[] FORMS = NumberForm.values();
  private final List<String> names = new ArrayList<>();
  private final ByteBuffer buffer;

  private ByteSource(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * What all these bytes hold.
   *
   * @throws InputException if they end too soon or too late, or hold a number out of its range
   */
  static <T> T whole(byte[] bytes, Function<ByteSource, T> reader) {
    ByteSource in = new ByteSource(bytes);
    try {
      T read = reader.apply(in);
      if (in.buffer.hasRemaining()) {
        throw new IllegalArgumentException(in.buffer.remaining() + " bytes are left over");
      }
      return read;
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | ArithmeticException
        | IllegalArgumentException damage) {
      throw new InputException(
          "a message from another JVM is damaged at byte %s (%s)"
              .formatted(in.buffer.position(), damage));
    }
  }

  public long longCount() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  public int count() {
    return Math.toIntExact(longCount());
  }

  /** The length of something that follows, checked so that damage cannot exhaust the heap. */
  int length() {
    return Objects.checkIndex(count(), buffer.remaining() + 1);
  }

  long longSigned() {
    long folded = longCount();
    return folded >>> 1 ^ -(folded & 1);
  }

  int signed() {
    return Math.toIntExact(longSigned());
  }

  boolean flag() {
    return longCount() != 0;
  }

  float single() {
    return buffer.getFloat();
  }

  double real() {
    return buffer.getDouble();
  }

  /** The length of a run of numbers that the remaining bytes could hold. */
  int runLength() {
    return Objects.checkIndex(
        count(), Math.multiplyExact(NumberForm.PER_BYTE, buffer.remaining()) + 1);
  }

  void run(double[] values, int offset, int length) {
    int forms = 0;
    for (int index = 0; index < length; index++) {
      forms = index % NumberForm.PER_BYTE == 0 ? buffer.get() : forms >> 2;
      values[offset + index] =
          switch (FORMS[forms & 3]) {
            case ZERO -> 0;
            case BYTE -> buffer.get();
            case FLOAT -> buffer.getFloat();
            case DOUBLE -> buffer.getDouble();
          };
    }
  }

  double[] reals() {
    double[] values = new double[runLength()];
    run(values, 0, values.length);
    return values;
  }

  int[] ints() {
    int[] values = new int[length()];
    long value = 0;
    for (int at = 0; at < values.length; at++) {
      value += longSigned();
      values[at] = (int) value;
    }
    return values;
  }

  short[] shorts() {
    short[] values = new short[length()];
    for (int at = 0; at < values.length; at++) {
      values[at] = buffer.getShort();
    }
    return values;
  }

  public byte[] bytes() {
    byte[] values = new byte[length()];
    buffer.get(values);
    return values;
  }

  public String text() {
    return new String(bytes(), StandardCharsets.UTF_8);
  }

  String name() {
    int number = count();
    if (number == 0) {
      names.add(text());
    }
    return names.get((number == 0 ? names.size() : number) - 1);
  }

  <T> List<T> list(Supplier<T> reader) {
    List<T> values = new ArrayList<>();
    for (int left = length(); left > 0; left--) {
      values.add(reader.get());
    }
    return values;
  }
}
