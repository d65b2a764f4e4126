package org.mixloc.protocol;

/**
 * The forms in which a message's numbers travel. Each takes the shortest that holds it exactly, and
 * one byte names the forms of four. So a sender that needs few digits saves bytes by rounding.
 */
public enum NumberForm {
  ZERO(0),
  BYTE(Byte.BYTES),
  FLOAT(Float.BYTES),
  DOUBLE(Double.BYTES);

  /** How many numbers share one byte of forms. */
  public static final int PER_BYTE = 4;

  private final int bytes;

  NumberForm(int bytes) {
    this.bytes = bytes;
  }

  /** The shortest form that gives this number back bit for bit. */
  public static NumberForm of(double number) {
    if (number != (float) number) {
      return DOUBLE;
    } else if (number == 0) {
      return Double.doubleToRawLongBits(number) == 0 ? ZERO : FLOAT;
    }
    return number == (byte) number ? BYTE : FLOAT;
  }

  /** The bytes of a run of numbers on the wire. */
  public static int bytes(double[] numbers, int offset, int length) {
    int total = (length + PER_BYTE - 1) / PER_BYTE;
    for (int at = offset; at < offset + length; at++) {
      total += of(numbers[at]).bytes;
    }
    return total;
  }

  /** Rounds these numbers to floats, in place. */
  public static void shorten(double[] numbers) {
    for (int at = 0; at < numbers.length; at++) {
      // Adding zero turns −0 into 0.
      numbers[at] = (float) numbers[at] + 0.0;
    }
  }
}
