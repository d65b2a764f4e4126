package org.mixloc.runtime.link;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;

/** The mailboxes of a part's nodes for one round. A part fills one set while nodes read another. */
public final class RoundMail {
  private final PartLayout layout;
  private final double[] @Nullable [] payloads;
  private final int[] offsets;
  private final Inbox[] inboxes;
  private int closings;

  /**
   * The links that got mail, for as long as those are few: a wave's rounds then cost only its
   * front.
   */
  private final int[] filled;

  private final int[] owners;
  private final BitSet addressees = new BitSet();
  private int count;
  private int sorted;

  public RoundMail(PartLayout layout, int[] owners) {
    this.layout = layout;
    this.owners = owners;
    filled = new int[layout.links() / 4];
    payloads = new double[layout.links()][];
    offsets = new int[layout.links()];
    inboxes = new Inbox[layout.size()];
    Arrays.setAll(
        inboxes,
        local -> new Inbox(payloads, offsets, layout.firstLink()[local], layout.degree(local)));
  }

  public void put(int link, double[] payload, int offset) {
    payloads[link] = payload;
    offsets[link] = offset;
    if (count < filled.length) {
      filled[count] = link;
    }
    count++;
  }

  public boolean hasMail(int local) {
    if (count <= filled.length) {
      while (sorted < count) {
        addressees.set(owners[filled[sorted++]]);
      }
      return addressees.get(local);
    }
    int end = layout.firstLink()[local + 1];
    for (int link = layout.firstLink()[local]; link < end; link++) {
      if (payloads[link] != null) {
        return true;
      }
    }
    return false;
  }

  public Inbox inbox(int local) {
    return inboxes[local];
  }

  /** Notes that one more adjacent part has sent all that it will in this round. */
  public void noteClosing() {
    closings++;
  }

  public int closings() {
    return closings;
  }

  public void clear() {
    if (count > filled.length) {
      Arrays.fill(payloads, null);
    } else {
      for (int at = 0; at < count; at++) {
        payloads[filled[at]] = null;
      }
    }
    addressees.clear();
    count = 0;
    sorted = 0;
    closings = 0;
  }
}
