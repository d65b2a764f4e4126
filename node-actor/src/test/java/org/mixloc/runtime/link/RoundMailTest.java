package org.mixloc.runtime.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixloc.protocol.Inbox;

/** A path of four nodes, whose last has one more link, to another part. */
class RoundMailTest {
  private final PartLayout layout =
      new PartLayout(
          0,
          new int[] {0, 1, 2, 3},
          new int[] {0, 1, 3, 5, 7},
          new int[] {1, 0, 2, 1, 3, 2, 4},
          new int[] {0, 0, 0, 0, 0, 0, 1},
          new int[] {1, 0, 3, 2, 5, 4, 0});
  private final RoundMail mail = new RoundMail(layout, LinkEnds.of(layout));

  @Test
  void eachNeighbourReadsItsOwnSliceOfAPost() {
    mail.post(1, new double[] {10, 11, 20, 21}, 2);

    assertThat(addressees()).containsExactly(0, 2);
    assertThat(firstWords(0)).containsExactly(10.0);
    assertThat(firstWords(2)).containsExactly(20.0, null);
  }

  @Test
  void postsAndSingleMessagesAddUp() {
    mail.post(0, new double[] {9, 9, 9, 9}, 0);
    mail.post(2, new double[] {0, 0, 0, 0, 1, 2, 3, 4}, 4);
    mail.put(6, new double[] {7, 7, 7, 7}, 0);
    mail.put(6, new double[] {0, 10, 20, 30, 40}, 1);
    double[] total = new double[4];

    mail.inbox(3).addAllTo(total);

    assertThat(total).containsExactly(11, 22, 33, 44);
    assertThat(addressees()).containsExactly(1, 3);
  }

  @Test
  void aClearedLinkHearsPostsAgainAndACopyKeepsItsMail() {
    mail.put(3, new double[] {4, 5}, 1);
    Inbox copy = mail.inbox(2).copy();

    mail.clear();
    assertThat(addressees()).isEmpty();
    mail.post(1, new double[] {10, 20}, 1);

    assertThat(firstWords(2)).containsExactly(20.0, null);
    assertThat(copy.from(0)[copy.offset(0)]).isEqualTo(5);
  }

  private List<Integer> addressees() {
    return IntStream.range(0, layout.size()).filter(mail::hasMail).boxed().toList();
  }

  private List<Double> firstWords(int node) {
    Inbox inbox = mail.inbox(node);
    return IntStream.range(0, inbox.degree())
        .<Double>mapToObj(
            slot -> inbox.from(slot) == null ? null : inbox.from(slot)[inbox.offset(slot)])
        .toList();
  }
}
