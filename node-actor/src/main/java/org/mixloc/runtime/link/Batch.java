package org.mixloc.runtime.link;

import java.util.Arrays;

/** The messages that one part sends another at one time. Nobody changes it once it is sent. */
public final class Batch implements Mail {
  /** The {@link #closes} of a batch that ends no round. */
  public static final int OPEN = -1;

  private static final Purpose[] PURPOSES = Purpose.values();
  private static final int FIELDS = 5;

  /** Takes the messages of a batch. */
  @FunctionalInterface
  public interface Receiver {
    /** The message is {@code length} numbers of {@code payload}, for the receiving part's link. */
    void accept(int link, Purpose purpose, int version, double[] payload, int offset, int length);
  }

  private final int epoch;

  private int closes = OPEN;
  private int[] fields;
  private double[][] payloads;
  private int size;

  public Batch(int epoch, int capacity) {
    this.epoch = epoch;
    fields = new int[FIELDS * capacity];
    payloads = new double[capacity][];
  }

  public void add(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    if (size == payloads.length) {
      payloads = Arrays.copyOf(payloads, 2 * size + 16);
      fields = Arrays.copyOf(fields, FIELDS * payloads.length);
    }
    int at = FIELDS * size;
    fields[at] = link;
    fields[at + 1] = purpose.ordinal();
    fields[at + 2] = version;
    fields[at + 3] = offset;
    fields[at + 4] = length;
    payloads[size++] = payload;
  }

  /** Marks this as the last batch of a round from its sender to its receiver. */
  public void close(int round) {
    closes = round;
  }

  public int epoch() {
    return epoch;
  }

  /** The round that this batch ends, or {@link #OPEN}. */
  public int closes() {
    return closes;
  }

  public int size() {
    return size;
  }

  public void forEach(Receiver receiver) {
    for (int message = 0, at = 0; message < size; message++, at += FIELDS) {
      receiver.accept(
          fields[at],
          PURPOSES[fields[at + 1]],
          fields[at + 2],
          payloads[message],
          fields[at + 3],
          fields[at + 4]);
    }
  }
}
