package org.mixloc.runtime.link;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixloc.protocol.Inbox;

/** The mailboxes of a part's nodes for one round. A part fills one set while nodes read another. */
public final class RoundMail {
  private final PartLayout layout;
  private final double[] @Nullable [] payloads;
  private final int[] offsets;
  private final Inbox[] inboxes;
  private int closings;
  private boolean used;

  public RoundMail(PartLayout layout) {
    this.layout = layout;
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
    used = true;
  }

  public boolean hasMail(int local) {
    int end = used ? layout.firstLink()[local + 1] : 0;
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
    if (used) {
      Arrays.fill(payloads, null);
    }
    used = false;
    closings = 0;
  }
}
