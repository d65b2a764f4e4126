package org.mixloc.runtime.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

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
  private final List<Post> posts = new ArrayList<>();
  private int closes = OPEN;
  private int[] fields;
  private double[][] payloads;
  private int singles;

  public Batch(int epoch, int capacity) {
    this.epoch = epoch;
    fields = new int[FIELDS * capacity];
    payloads = new double[capacity][];
  }

  public void add(
      int link, Purpose purpose, int version, double[] payload, int offset, int length) {
    if (singles == payloads.length) {
      payloads = Arrays.copyOf(payloads, 2 * singles + 16);
      fields = Arrays.copyOf(fields, FIELDS * payloads.length);
    }
    int at = FIELDS * singles;
    fields[at] = link;
    fields[at + 1] = purpose.ordinal();
    fields[at + 2] = version;
    fields[at + 3] = offset;
    fields[at + 4] = length;
    payloads[singles++] = payload;
  }

  void add(Post post) {
    posts.add(post);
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
    return singles + posts.stream().mapToInt(Post::size).sum();
  }

  /** The messages that were added one by one. */
  int singles() {
    return singles;
  }

  public void forEach(Receiver receiver) {
    posts.forEach(post -> post.forEach(receiver));
    forEachSingle(receiver);
  }

  /** The same, but what a node sent to all its neighbours goes straight into its round's mail. */
  public void deliver(IntFunction<RoundMail> mailOfRound, Receiver others) {
    for (int at = 0; at < posts.size(); at++) {
      Post post = posts.get(at);
      mailOfRound.apply(post.round()).put(post);
    }
    forEachSingle(others);
  }

  private void forEachSingle(Receiver receiver) {
    for (int message = 0, at = 0; message < singles; message++, at += FIELDS) {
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
