package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;

/**
 * The mail for a part's nodes in one round. A part fills one set while nodes read another.
 *
 * <p>Nearly every node sends all its neighbours one array, or a slice of it. That is posted once,
 * in the sender's entry, at which the links from within the part point. Any other message takes a
 * new entry, and its link points there until the round is cleared.
 */
public final class RoundMail {
  private final PartLayout layout;
  private final LinkEnds ends;

  /** One entry for each node, one that stays empty, then those that are taken. */
  private final double[] @Nullable [] payloads;

  private final int[] strides;
  private final int[] entries;
  private final short[] ranks;

  private final int[] senders;
  private int senderCount;
  private final int[] filled;
  private int filledCount;
  private int lastEntry;

  /** Of the first so many senders and filled links. A wave's round then costs only its front. */
  private final BitSet addressees = new BitSet();

  private int sortedSenders;
  private int sortedFilled;
  private int closings;

  RoundMail(PartLayout layout, LinkEnds ends) {
    this.layout = layout;
    this.ends = ends;
    payloads = new double[layout.size() + 1 + layout.links()][];
    strides = new int[payloads.length];
    entries = ends.farNodes().clone();
    ranks = ends.farSlots().clone();
    senders = new int[layout.size()];
    filled = new int[layout.links()];
    lastEntry = layout.size();
  }

  /** Leaves one message on the receiver's link, in place of any earlier one. */
  public void put(int link, double[] payload, int offset) {
    if (entries[link] <= layout.size()) {
      filled[filledCount++] = link;
      entries[link] = ++lastEntry;
      ranks[link] = 1;
    }
    payloads[entries[link]] = payload;
    strides[entries[link]] = offset;
  }

  /** Gives each neighbour in this part the message that starts at its slot times the stride. */
  void post(int sender, double[] payload, int stride) {
    payloads[sender] = payload;
    strides[sender] = stride;
    senders[senderCount++] = sender;
  }

  public boolean hasMail(int local) {
    int[] firstLink = layout.firstLink();
    if (4 * senderCount > senders.length) {
      int link = firstLink[local];
      while (link < firstLink[local + 1] && payloads[entries[link]] == null) {
        link++;
      }
      return link < firstLink[local + 1];
    }
    while (sortedFilled < filledCount) {
      addressees.set(ends.owners()[filled[sortedFilled++]]);
    }
    while (sortedSenders < senderCount) {
      int sender = senders[sortedSenders++];
      for (int link = firstLink[sender]; link < firstLink[sender + 1]; link++) {
        addressees.set(ends.farNodes()[link]);
      }
    }
    return addressees.get(local);
  }

  public Inbox inbox(int local) {
    return new Inbox(
        payloads, strides, entries, ranks, layout.firstLink()[local], layout.degree(local));
  }

  /** Notes that one more adjacent part has sent all that it will in this round. */
  public void noteClosing() {
    closings++;
  }

  public int closings() {
    return closings;
  }

  public void clear() {
    for (int at = 0; at < senderCount; at++) {
      payloads[senders[at]] = null;
    }
    Arrays.fill(payloads, layout.size() + 1, lastEntry + 1, null);
    int[] farNodes = ends.farNodes();
    short[] farSlots = ends.farSlots();
    for (int at = 0; at < filledCount; at++) {
      int link = filled[at];
      entries[link] = farNodes[link];
      ranks[link] = farSlots[link];
    }
    lastEntry = layout.size();
    addressees.clear();
    senderCount = 0;
    filledCount = 0;
    sortedSenders = 0;
    sortedFilled = 0;
    closings = 0;
  }
}
