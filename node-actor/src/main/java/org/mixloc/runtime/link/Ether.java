package org.mixloc.runtime.link;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.fault.LinkFaults;
import org.mixloc.runtime.track.StepOrder;
import org.mixloc.track.message.Letter;
import org.mixloc.track.message.News;

/**
 * Sends the letters of a tracking run's part. News goes through the {@link Air}. The messages of a
 * start take no time, and only a partition stops them.
 */
public final class Ether implements Air.Ends<Ether.Addressed> {
  /** A letter, with the numbers of its two nodes. */
  record Addressed(int from, StepOrder.Home to, Letter letter) {}

  private final Air<Addressed> air;
  private final Carrier carrier;
  private final Map<String, StepOrder.Home> homes;
  private final ObjIntConsumer<Mailbag.Posted> post;
  private long control;

  /** It hands each letter that gets through to {@code post}, with the part that it is for. */
  public Ether(
      Faults faults,
      long seed,
      Carrier carrier,
      Map<String, StepOrder.Home> homes,
      ObjIntConsumer<Mailbag.Posted> post) {
    air = new Air<>(faults, seed, this);
    this.carrier = carrier;
    this.homes = homes;
    this.post = post;
  }

  /** Sends a turn's letters. News that only revises the step's first waits for no busy radio. */
  public void send(int from, List<Letter> letters, boolean revises, long step, long micros) {
    List<Letter> news = new ArrayList<>(letters.size());
    for (Letter letter : letters) {
      if (letter.content() instanceof News) {
        news.add(letter);
      } else {
        control++;
        addressed(from, List.of(letter)).stream()
            .filter(one -> !air.faults.isCut(from, to(one), micros))
            .forEach(one -> arrive(one, micros));
      }
    }
    if (news.isEmpty() || (revises && air.busyUntil(from) > 0)) {
      return;
    }
    if (air.faults.broadcasts(step)) {
      offer(from, news, LetterSize.ofBroadcast(news), "", step, micros);
    } else {
      LetterSize size = new LetterSize();
      news.forEach(one -> offer(from, List.of(one), size.of(one), one.to(), step, micros));
    }
  }

  /** Lets go of what the radios have sent by this time, and says whether any has more. */
  public boolean release(long micros) {
    air.release(micros);
    return air.dueMicros() < Long.MAX_VALUE;
  }

  /** Forgets what a node that has stopped had yet to send. */
  public void silence(int node) {
    air.clear(node);
  }

  public void partition(BitSet side, long healsMicros) {
    air.faults.partition(side, healsMicros);
  }

  /** The counts since the last call. Those of control are the messages of starts. */
  public Counts takeCounts() {
    Counts counts = air.takeCounts().withControl(control, 0);
    control = 0;
    return counts;
  }

  @Override
  public int link(Addressed message) {
    return LinkFaults.STREAMS * message.from + to(message) % LinkFaults.STREAMS;
  }

  @Override
  public int to(Addressed message) {
    return message.to.number();
  }

  @Override
  public boolean isRemote(Addressed message) {
    return carrier.isRemote(message.to.part());
  }

  @Override
  public void arrive(Addressed message, long micros) {
    post.accept(new Mailbag.Posted(message.from, micros, message.letter), message.to.part());
  }

  private void offer(int from, List<Letter> news, long bytes, String key, long step, long micros) {
    air.send(
        new Air.Transmission<>(from, from, addressed(from, news), bytes, step, 0),
        unused -> key,
        micros);
  }

  /** Those whose nodes are still there. */
  private List<Addressed> addressed(int from, List<Letter> letters) {
    List<Addressed> known = new ArrayList<>(letters.size());
    for (Letter letter : letters) {
      StepOrder.Home to = homes.get(letter.to());
      if (to != null) {
        known.add(new Addressed(from, to, letter));
      }
    }
    return known;
  }
}
