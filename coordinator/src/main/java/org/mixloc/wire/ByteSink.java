package org.mixloc.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.mixloc.protocol.NumberForm;

/** A growing array of bytes. Numbers are little-endian, and counts take seven bits a byte. */
public final class ByteSink {
  private final List<String> names = new ArrayList<>();
  private ByteBuffer buffer = ByteBuffer.allocate(512).order(ByteOrder.LITTLE_ENDIAN);

  ByteSink() {}

  /** Small values that are not negative take the least room. */
  public ByteSink count(long value) {
    reserve(10);
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      buffer.put((byte) (rest | 0x80));
    }
    buffer.put((byte) rest);
    return this;
  }

  /** Small values of either sign take the least room. */
  ByteSink signed(long value) {
    return count(value << 1 ^ value >> 63);
  }

  ByteSink flag(boolean value) {
    return count(value ? 1 : 0);
  }

  ByteSink single(float value) {
    reserve(Float.BYTES).putFloat(value);
    return this;
  }

  ByteSink real(double value) {
    reserve(Double.BYTES).putDouble(value);
    return this;
  }

  /** A run of numbers, without its length, each in its shortest {@link NumberForm}. */
  ByteSink run(double[] values, int offset, int length) {
    ByteBuffer room = reserve((Double.BYTES + 1) * length);
    int forms = 0;
    for (int index = 0; index < length; index++) {
      if (index % NumberForm.PER_BYTE == 0) {
        forms = room.position();
        room.put((byte) 0);
      }
      double value = values[offset + index];
      NumberForm form = NumberForm.of(value);
      room.put(
          forms,
          (byte) (room.get(forms) | (form.ordinal() << (2 * (index % NumberForm.PER_BYTE)))));
      switch (form) {
        case ZERO -> {}
        case BYTE -> room.put((byte) value);
        case FLOAT -> room.putFloat((float) value);
        case DOUBLE -> room.putDouble(value);
      }
    }
    return this;
  }

  ByteSink reals(double[] values) {
    return count(values.length).run(values, 0, values.length);
  }

  /** Each as its difference from the one before, which is small in lists of nodes and links. */
  ByteSink ints(int[] values) {
    count(values.length);
    long before = 0;
    for (int value : values) {
      signed(value - before);
      before = value;
    }
    return this;
  }

  ByteSink shorts(short[] values) {
    ByteBuffer room = count(values.length).reserve(Short.BYTES * values.length);
    for (short value : values) {
      room.putShort(value);
    }
    return this;
  }

  public ByteSink bytes(byte[] values) {
    count(values.length).reserve(values.length).put(values);
    return this;
  }

  public ByteSink text(String value) {
    return bytes(value.getBytes(StandardCharsets.UTF_8));
  }

  /** A text that is spelt out once in a message, and then goes by its number. */
  ByteSink name(String value) {
    int number = names.indexOf(value);
    count(number + 1);
    if (number < 0) {
      names.add(value);
      text(value);
    }
    return this;
  }

  <T> ByteSink list(List<T> values, Consumer<T> writer) {
    count(values.size());
    values.forEach(writer);
    return this;
  }

  byte[] toArray() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer reserve(int more) {
    if (buffer.remaining() < more) {
      ByteBuffer larger =
          ByteBuffer.allocate(Math.addExact(buffer.capacity(), Math.max(more, buffer.capacity())));
      buffer = larger.order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }
}
