package org.mixloc.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ConduitTest {
  private final Queue<Signal.Flow> forth = new ArrayDeque<>();
  private final Queue<Signal.Flow> back = new ArrayDeque<>();
  private final Conduit sender = new Conduit(0, forth::add);
  private final Conduit receiver = new Conduit(1, back::add);
  private final List<byte[]> arrived = new ArrayList<>();

  @Property(tries = 60, seed = "1")
  void everyLetterArrivesOnceAndInOrderWhateverIsLost(
      @ForAll long seed, @ForAll @IntRange(max = 30) int percentLost) {
    new ConduitTest().carry(new Random(seed), percentLost);
  }

  @Test
  void aSilentPeerGetsOneWindowAndNothingTwice() {
    for (int letter = 0; letter < 150_000; letter++) {
      sender.send(new byte[] {(byte) letter});
    }
    for (int tick = 0; tick < 20; tick++) {
      sender.probe();
    }
    assertThat(forth).filteredOn(Signal.Piece.class::isInstance).hasSize(Conduit.WINDOW);
    assertThat(sender.backlog()).isEqualTo(150_000 - Conduit.WINDOW);

    exchange(flow -> false);
    assertThat(arrived).hasSize(150_000);
    assertThat(sender.dropped()).isZero();
  }

  @Test
  void aLostPieceIsCountedOnceHoweverManyProbesFindIt() {
    sender.send(new byte[] {7});
    forth.clear();
    sender.probe();
    sender.probe();
    exchange(flow -> false);
    assertThat(arrived).containsExactly(new byte[] {7});
    assertThat(sender.dropped()).isEqualTo(1);
  }

  private void carry(Random random, int percentLost) {
    List<byte[]> sent = new ArrayList<>();
    AtomicInteger lost = new AtomicInteger();
    Predicate<Signal.Flow> loses =
        flow -> {
          boolean gone = random.nextInt(100) < percentLost;
          lost.addAndGet(gone && flow instanceof Signal.Piece ? 1 : 0);
          return gone;
        };
    for (int letter = 0; letter < 300; letter++) {
      int[] sizes = {0, Conduit.PIECE_BYTES, 2 * Conduit.PIECE_BYTES + 1};
      sent.add(new byte[random.nextInt(20) == 0 ? sizes[random.nextInt(3)] : random.nextInt(50)]);
      random.nextBytes(sent.get(letter));
      sender.send(sent.get(letter));
    }
    for (int tick = 0; tick < 100_000 && !sender.isDrained(); tick++) {
      sender.probe();
      exchange(loses);
    }
    assertThat(arrived.toArray(byte[][]::new)).isDeepEqualTo(sent.toArray(byte[][]::new));
    assertThat(sender.dropped() > 0).isEqualTo(lost.get() > 0);
  }

  private void exchange(Predicate<Signal.Flow> loses) {
    while (!forth.isEmpty() || !back.isEmpty()) {
      boolean forwards = !forth.isEmpty();
      Signal.Flow flow = (forwards ? forth : back).remove();
      if (flow instanceof Signal.Piece piece) {
        assertThat(piece.bytes().length).isLessThanOrEqualTo(Conduit.PIECE_BYTES);
      }
      byte[] letter = loses.test(flow) ? null : (forwards ? receiver : sender).receive(flow);
      if (letter != null) {
        arrived.add(letter);
      }
    }
  }
}
