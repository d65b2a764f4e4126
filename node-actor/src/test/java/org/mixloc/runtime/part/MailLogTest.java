package org.mixloc.runtime.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.mixloc.protocol.Inbox;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.state.Show;

class MailLogTest {
  private static final Epoch EPOCH = Epoch.NONE;
  private static final SavedNode SAVED = new SavedNode(0, null, new double[] {7});

  private final MailLog log = new MailLog();
  private final double[][] mailbox = new double[1][];

  @Test
  void keepsMailAfterThePartHasEmptiedTheMailbox() {
    log.keep(BitSet.valueOf(new long[] {0b01}), 10_000);
    deliver(1, 3);
    deliver(2, 5);

    assertThat(log.recovery(0, EPOCH).rounds())
        .extracting(envelope -> envelope.mail().from(0).length)
        .containsExactly(3, 5);
    assertThat(log.recovery(1, EPOCH)).isNull();
  }

  @Test
  void countsABroadcastOnceAndGivesUpPastItsBudgetUntilTheNextMilestone() {
    log.keep(BitSet.valueOf(new long[] {0b11}), 10_000);
    deliver(1, 1_000);
    assertThat(log.recovery(1, EPOCH).rounds()).hasSize(1);

    deliver(2, 1_000);
    assertThat(log.recovery(0, EPOCH)).isNull();

    log.noteSaved(0, SAVED, true);
    deliver(3, 1_000);
    assertThat(log.recovery(0, EPOCH).from()).isSameAs(SAVED);
    assertThat(log.recovery(0, EPOCH).rounds()).extracting(Envelope::round).containsExactly(3);
    assertThat(log.recovery(1, EPOCH)).isNull();
  }

  /** Hands nodes 0 and 1 the same message. */
  private void deliver(int round, int words) {
    mailbox[0] = new double[words];
    for (int local = 0; local < 2; local++) {
      log.add(local, new Envelope(EPOCH, round, new Show(), new Inbox(mailbox, new int[1], 0, 1)));
    }
    mailbox[0] = null;
  }
}
