package org.mixloc.engine.cluster.wire;

/** The messages that Pekko carries for us. Each fits in one of its frames. */
public sealed interface Signal {
  /**
   * A worker asks to join. This and {@link Refusal} keep their form in every release.
   *
   * @param version of its mixloc
   * @param router the path of its router's actor
   * @param incarnation Pekko's number for this start of its actor system
   * @param pid its process
   */
  record Hello(String version, String router, long incarnation, long pid) implements Signal {}

  /** The coordinator turns a worker away. */
  record Refusal(String reason) implements Signal {}

  /** The coordinator gives a worker its number, and the path of its own router. */
  record Welcome(int jvm, String router) implements Signal {}

  /** Starts a part's entity wherever Cluster Sharding puts it, and asks it where that is. */
  record Locate(int part) implements Signal {}

  /**
   * A packet between the devices of a swarm. It too keeps its form in every release.
   *
   * @param from the sender's address
   */
  record Datagram(String version, String from, byte[] bytes) implements Signal {}

  /** What the two ends of a {@link ReliableChannel} exchange. */
  sealed interface Flow extends Signal {
    /** The number of the JVM that sent it. */
    int from();
  }

  /** A piece of a message. */
  record Piece(int from, long sequence, boolean last, byte[] bytes) implements Flow {}

  /** Says how many pieces were sent before it, so that a missing one shows; also a sign of life. */
  record Probe(int from, long sent, int attempt) implements Flow {}

  /** Says how many pieces came in order, and how many more a probe of this attempt announced. */
  record Receipt(int from, long received, int missing, int attempt) implements Flow {}
}
