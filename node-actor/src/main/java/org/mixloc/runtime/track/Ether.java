package org.mixloc.runtime.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import org.mixloc.runtime.fault.Fault;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.fault.LinkFaults;
import org.mixloc.runtime.fault.Radio;
import org.mixloc.runtime.link.Counts;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;

/**
 * The radio of a part's nodes: it counts their news, and lets the faults of messages strike it. The
 * messages of a start take no time, and only a partition stops them.
 */
final class Ether {
  /** A sender's links share so many streams of random numbers. */
  private static final int STREAMS = 64;

  private record Cut(BitSet side, long healsMicros) {}

  /** One letter, or as a broadcast all of a tick's. */
  private record Transmission(List<Letter> letters, long bytes) {}

  /** One node's end. */
  final class Sender {
    private final int number;
    private final @Nullable LinkFaults fates;
    private final @Nullable Radio<Transmission> radio;
    private long total;

    private Sender(int number) {
      this.number = number;
      fates =
          faults.touchLinks() || faults.includes(Fault.BROADCAST)
              ? new LinkFaults(faults, seed, STREAMS)
              : null;
      radio = fates != null && faults.limitRadios() ? new Radio<>(fates) : null;
    }

    /** Sends a turn's letters. News that only revises the step's first waits for no busy radio. */
    void send(List<Letter> letters, boolean revises, long step, long micros) {
      List<Letter> news = new ArrayList<>(letters.size());
      for (Letter letter : letters) {
        if (letter.content() instanceof News) {
          news.add(letter);
        } else {
          control++;
          hand(letter, micros, micros);
        }
      }
      if (news.isEmpty() || (revises && isBusy())) {
        return;
      }
      if (fates != null && fates.broadcasts(step)) {
        offer("", new Transmission(news, LetterSize.ofBroadcast(news)), step, micros);
      } else {
        LetterSize size = new LetterSize();
        news.forEach(
            letter ->
                offer(
                    letter.to(), new Transmission(List.of(letter), size.of(letter)), step, micros));
      }
    }

    boolean isBusy() {
      return radio != null && radio.isBusy();
    }

    /** Lets go of what its radio has sent by this time. */
    void release(long step, long micros) {
      while (radio != null && radio.dueMicros() <= micros) {
        long due = radio.dueMicros();
        leave(radio.take(), step, due);
      }
      if (fates != null) {
        long[] counts = fates.takeCounts();
        Arrays.setAll(struck, fault -> struck[fault] + counts[fault]);
      }
    }

    private void offer(String key, Transmission whole, long step, long micros) {
      if (radio == null) {
        leave(whole, step, micros);
      } else {
        radio.offer(key, whole, whole.bytes, step, micros);
      }
    }

    private void leave(Transmission whole, long step, long micros) {
      sent++;
      bytes += whole.bytes;
      total += whole.bytes;
      mostBytes = Math.max(mostBytes, total);
      boolean far = false;
      for (Letter letter : whole.letters) {
        StepOrder.Home to = homes.apply(letter.to());
        if (to == null) {
          continue;
        }
        far |= isRemote.test(to.part());
        boolean arrives = false;
        int link = to.number() % STREAMS;
        for (int copies =
                fates != null && fates.duplicates(link, number, to.number(), step) ? 2 : 1;
            copies > 0;
            copies--) {
          long delay = fates == null ? 0 : fates.delay(link, number, to.number(), micros, step, 0);
          arrives |= delay != LinkFaults.LOST && hand(letter, micros, micros + delay);
        }
        lost += arrives ? 0 : 1;
      }
      remote += far ? 1 : 0;
    }

    private boolean hand(Letter letter, long micros, long dueMicros) {
      StepOrder.Home to = homes.apply(letter.to());
      for (Cut cut : cuts) {
        if (to != null
            && micros < cut.healsMicros
            && cut.side.get(number) != cut.side.get(to.number())) {
          struck[Fault.PARTITION.ordinal()]++;
          return false;
        }
      }
      if (to != null) {
        post.accept(new Mailbag.Posted(number, dueMicros, letter), to.part());
      }
      return true;
    }
  }

  private final Faults faults;
  private final long seed;
  private final Function<String, StepOrder.@Nullable Home> homes;
  private final IntPredicate isRemote;
  private final ObjIntConsumer<Mailbag.Posted> post;
  private final List<Cut> cuts = new ArrayList<>();
  private final long[] struck = new long[Fault.values().length];
  private long sent;
  private long remote;
  private long lost;
  private long bytes;
  private long mostBytes;
  private long control;

  /** It hands each letter that gets through to {@code post}, with the part that it is for. */
  Ether(
      Faults faults,
      long seed,
      Function<String, StepOrder.@Nullable Home> homes,
      IntPredicate isRemote,
      ObjIntConsumer<Mailbag.Posted> post) {
    this.faults = faults;
    this.seed = seed;
    this.homes = homes;
    this.isRemote = isRemote;
    this.post = post;
  }

  Sender sender(int number) {
    return new Sender(number);
  }

  void partition(BitSet side, long healsMicros) {
    cuts.add(new Cut(side, healsMicros));
  }

  /** The counts since the last call. Those of control are the messages of starts. */
  Counts takeCounts() {
    Counts counts = new Counts(sent, remote, lost, bytes, struck.clone(), mostBytes, control, 0);
    Arrays.fill(struck, 0);
    sent = 0;
    remote = 0;
    lost = 0;
    bytes = 0;
    control = 0;
    return counts;
  }
}
