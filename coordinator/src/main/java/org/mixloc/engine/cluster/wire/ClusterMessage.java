package org.mixloc.engine.cluster.wire;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.mixloc.network.InputException;
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;
import org.mixloc.wire.WireForm;

/** What one JVM tells another through a {@link ReliableChannel}. A message may be of any size. */
public sealed interface ClusterMessage {
  WireForm<ClusterMessage> FORM = WireForm.of(ClusterMessage.class);

  /**
   * A worker's first message: who is linked to whom in its own file, and nothing that was measured.
   *
   * @param file the file's name; empty, like the rest, for a worker that brings none
   * @param dimension that of its vectors, or 0 if it has none
   * @param ids every node that the file names
   * @param targets for each of them, the places in {@code ids} of those that its rows name
   * @param digest of the file's rows, by which a checkpoint knows them
   */
  record Roster(String file, int dimension, List<String> ids, List<int[]> targets, String digest)
      implements ClusterMessage {}

  /** The number in the whole network of each id in the worker's roster. */
  record Numbering(int[] nodes) implements ClusterMessage {}

  /** This part's entity lives in the sender's JVM. */
  record Located(int part) implements ClusterMessage {}

  /** Create this part's nodes; if it is held, with the rows of the worker's own file. */
  record Plant(Seed seed, boolean held) implements ClusterMessage {}

  /** This part's nodes exist. */
  record Planted(int part) implements ClusterMessage {}

  /**
   * Where everything is.
   *
   * @param jvmOfPart the JVM that hosts each part
   * @param routers the path of each JVM's router; empty for one that is gone
   * @param patienceTicks how long the coordinator may be silent before a worker gives it up
   * @param resumable whether the run has a checkpoint, so that the coordinator may come back
   */
  record Directory(int[] jvmOfPart, List<String> routers, int patienceTicks, boolean resumable)
      implements ClusterMessage {}

  /** An order for every part in the JVM. */
  record Obey(Order order) implements ClusterMessage {}

  /** A part's answer to an order. */
  record Reported(PartReport report) implements ClusterMessage {}

  /** Messages for the nodes of a part. */
  record Route(int part, Mail mail) implements ClusterMessage {}

  /** How many messages the sender's transport has dropped so far. */
  record Drops(long count) implements ClusterMessage {}

  /**
   * The run cannot go on.
   *
   * @param bug whether the text is a stack; else it completes the sender's name for the user
   */
  record Failed(boolean bug, String text) implements ClusterMessage {
    public static Failed of(Throwable failure) {
      if (failure instanceof OutOfMemoryError) {
        return new Failed(
            false,
            " ran out of memory; give it more, as in MIXLOC_JAVA_OPTS=-Xmx8g, or use more workers");
      } else if (failure instanceof InputException) {
        return new Failed(false, ": " + failure.getMessage());
      }
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      return new Failed(true, trace.toString());
    }

    /** What the run ends with, given the sender's name. */
    public RuntimeException asException(String who) {
      return bug
          ? new IllegalStateException(who + " failed: " + text)
          : new InputException(who + text);
    }
  }

  /** The sender is leaving, or dismisses the receiver. The problem is empty after a whole run. */
  record Farewell(String problem) implements ClusterMessage {}
}
