package org.mixloc.engine.cluster.wire;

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

class ReliableChannelTest {
  private final Queue<Signal.Flow> forth = new ArrayDeque<>();
  private final Queue<Signal.Flow> back = new ArrayDeque<>();
  private final ReliableChannel sender = new ReliableChannel(0, forth::add);
  private final ReliableChannel receiver = new ReliableChannel(1, back::add);
  private final List<byte[]> arrived = new ArrayList<>();

  @Property(tries = 60, seed = "1")
  void everyMessageArrivesOnceAndInOrderWhateverIsLost(
      @ForAll long seed, @ForAll @IntRange(max = 30) int percentLost) {
    new ReliableChannelTest().carry(new Random(seed), percentLost);
  }

  @Test
  void aSilentPeerGetsOneWindowAndNothingTwice() {
    for (int message = 0; message < 150_000; message++) {
      sender.send(new byte[] {(byte) message});
    }
    for (int tick = 0; tick < 20; tick++) {
      sender.probe();
    }
    assertThat(forth).filteredOn(Signal.Piece.class::isInstance).hasSize(ReliableChannel.WINDOW);
    assertThat(sender.backlog()).isEqualTo(150_000 - ReliableChannel.WINDOW);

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
    for (int message = 0; message < 300; message++) {
      int[] sizes = {0, ReliableChannel.PIECE_BYTES, 2 * ReliableChannel.PIECE_BYTES + 1};
      sent.add(new byte[random.nextInt(20) == 0 ? sizes[random.nextInt(3)] : random.nextInt(50)]);
      random.nextBytes(sent.get(message));
      sender.send(sent.get(message));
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
        assertThat(piece.bytes().length).isLessThanOrEqualTo(ReliableChannel.PIECE_BYTES);
      }
      byte[] message = loses.test(flow) ? null : (forwards ? receiver : sender).receive(flow);
      if (message != null) {
        arrived.add(message);
      }
    }
  }
}
