package org.mixloc.benchmark;

import java.util.Random;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.Purpose;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time to write and to read one node-to-node message, as part of a batch between JVMs. */
@State(Scope.Thread)
@OperationsPerInvocation(SerializerBenchmark.MESSAGES)
public class SerializerBenchmark {
  static final int MESSAGES = 1_000;

  /** How many of a border node's links lead to the same other part. */
  private static final int LINKS = 5;

  /** The numbers in a message. */
  @Param({"3", "48"})
  public int words;

  /** Whether a node sends all its neighbours the same, or each its own slice of an array. */
  @Param({"true", "false"})
  public boolean broadcast;

  private ClusterMessage message;
  private byte[] bytes;

  @Setup
  public void fill() {
    Random random = new Random(1);
    Batch batch = new Batch(1, MESSAGES);
    for (int sender = 0; sender < MESSAGES / LINKS; sender++) {
      double[] payload = random.doubles(broadcast ? words : LINKS * words).toArray();
      for (int slot = 0; slot < LINKS; slot++) {
        batch.add(
            random.nextInt(40_000),
            Purpose.ROUND,
            100,
            payload,
            broadcast ? 0 : slot * words,
            words);
      }
    }
    message = new ClusterMessage.Route(3, batch);
    bytes = ClusterMessage.FORM.encode(message);
  }

  @Benchmark
  public byte[] write() {
    return ClusterMessage.FORM.encode(message);
  }

  @Benchmark
  public ClusterMessage read() {
    return ClusterMessage.FORM.decode(bytes);
  }
}
