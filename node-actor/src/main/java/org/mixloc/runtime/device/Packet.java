package org.mixloc.runtime.device;

import java.util.List;
import java.util.Map;
import org.mixloc.network.Point;
import org.mixloc.runtime.link.Counts;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;

/** What one device sends another. Any may be lost. */
public sealed interface Packet {
  /**
   * It as traffic of so many bytes, from a device that has sent so many in all. Only news counts as
   * a message between nodes; the rest is control.
   */
  default Counts counted(long bytes, long total) {
    long[] none = Counts.ZERO.struck();
    return this instanceof Mail mail && !mail.isOfAStart()
        ? new Counts(1, 0, 0, bytes, none, total, 0, 0)
        : new Counts(0, 0, 0, 0, none, total, 1, bytes);
  }

  /**
   * How a device introduces itself.
   *
   * @param started when its process did, in milliseconds since 1970
   * @param ids of the nodes that it hosts
   * @param anchors those of them that are anchors
   */
  record Card(long started, Terms terms, List<String> ids, List<String> anchors) {}

  /**
   * A sign of life, and a question.
   *
   * @param sent a time that the answer brings back
   * @param wanted ids whose hosts or places it asks for
   */
  record Greeting(Card card, double sent, List<String> wanted) implements Packet {}

  /**
   * The answer to that.
   *
   * @param clock the sender's time, or NaN if it has none yet
   * @param sensed whether that comes from a sensor of its own
   * @param leads the addresses of the wanted hosts, and of observers
   * @param others a few more addresses, which keep the swarm in one piece
   * @param anchors the places of wanted anchors, and of those that it hosts
   */
  record Answer(
      Card card,
      double sent,
      double clock,
      boolean sensed,
      List<String> leads,
      List<String> others,
      Map<String, Point> anchors)
      implements Packet {}

  /** Letters from the sender's nodes to the receiver's. */
  record Mail(List<Letter> letters) implements Packet {
    public boolean isOfAStart() {
      return letters.stream().anyMatch(letter -> !(letter.content() instanceof News));
    }
  }

  /**
   * What a device tells an observer at the end of a step. It holds no row.
   *
   * @param upTo the last step whose estimates it has given
   */
  record Estimates(long upTo, List<Bulletin> bulletins) implements Packet {}
}
