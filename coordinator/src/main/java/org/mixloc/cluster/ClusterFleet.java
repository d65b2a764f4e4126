package org.mixloc.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.mixloc.api.SolveOptions;
import org.mixloc.cluster.wire.Letter;
import org.mixloc.fleet.Barrier;
import org.mixloc.fleet.Fleet;
import org.mixloc.fleet.StateLost;
import org.mixloc.fleet.Waiting;
import org.mixloc.network.Network;
import org.mixloc.node.Epoch;
import org.mixloc.part.Order;
import org.mixloc.part.PartReport;
import org.mixloc.plan.Plan;

/** Runs the parts in the JVMs of a {@link Crew}, and starts a lost JVM's parts again elsewhere. */
public final class ClusterFleet implements Fleet {
  /** Stops the surviving nodes, which would otherwise run on and slow the recovery. */
  private static final Order STAND_STILL = new Order.Begin(-1, new Epoch(0, new BitSet()));

  private static final int UNSEEDED = -1;

  /** The loss that a fault asked for, and that needs no warning. */
  private static final String KILLED = "was killed";

  private final Crew crew;
  private final Plan plan;
  private final Placement placement;
  private final Seeding seeding;
  private final long startNanos = System.nanoTime();
  private int mendedLosses = UNSEEDED;

  /** A fleet on workers that hold no measurements. */
  public ClusterFleet(Crew crew, Network network, SolveOptions options) {
    this(crew, new Shares(), Duration.ZERO, network, options);
  }

  /**
   * It waits {@code wait} for a worker with one of the shares to come back, and closes the crew.
   */
  public ClusterFleet(
      Crew crew, Shares shares, Duration wait, Network network, SolveOptions options) {
    this.crew = crew;
    int[] holders = shares.holders(network);
    // Cutting takes a while, and the crew must go on greeting. A member's share never changes.
    List<Member> members =
        crew.view(
            all -> all.stream().filter(member -> member.share != Member.UNKNOWN_SHARE).toList());
    placement = new Placement(network.links(), holders, shares.size(), members);
    plan = new Plan(network, options, placement.parts());
    seeding = new Seeding(crew, plan, shares, placement, wait);
  }

  public Plan plan() {
    return plan;
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    // After an early stop, the estimates of whichever parts are left are the best there is.
    boolean halting = order instanceof Order.Halt;
    if (!halting) {
      mend(watchdog);
    }
    Barrier barrier = new Barrier(order, plan.parts());
    tellAll(order);
    while (halting ? barrier.reports().size() < seeding.livingParts() : !barrier.isComplete()) {
      Crew.Arrival arrival = crew.next(watchdog);
      if (arrival != null && arrival.letter() instanceof Letter.Reported reported) {
        barrier.add(reported.report());
      }
      if (!halting) {
        mend(watchdog);
      }
    }
    return barrier.reports();
  }

  @Override
  public void pause(long micros, Runnable watchdog) {
    Waiting.forMicros(
        micros,
        () -> {
          watchdog.run();
          mend(watchdog);
        });
  }

  @Override
  public long nowMicros() {
    return (System.nanoTime() - startNanos) / 1_000;
  }

  @Override
  public List<Long> pids() {
    return crew.view(all -> all.stream().map(member -> member.pid).toList());
  }

  @Override
  public int jvmOf(int part) {
    return placement.homeOf(part);
  }

  @Override
  public int killJvms(int count) {
    List<Member> victims =
        crew.view(
            all ->
                all.stream()
                    .filter(member -> member.process != null && member.isAlive())
                    .limit(count)
                    .toList());
    victims.forEach(victim -> crew.lose(victim, KILLED));
    return victims.size();
  }

  @Override
  public BitSet lostNodes() {
    return seeding.lostNodes();
  }

  @Override
  public String lostRows() {
    return seeding.lostRows();
  }

  @Override
  public long dropped() {
    return crew.station().post().dropped()
        + crew.view(all -> all.stream().mapToLong(member -> member.dropped).sum());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings =
        crew.view(
            all ->
                all.stream()
                    .filter(member -> !member.isAlive() && !KILLED.equals(member.loss))
                    .map(member -> member.name() + " " + member.loss)
                    .collect(Collectors.toCollection(ArrayList::new)));
    if (dropped() > 0) {
      warnings.add(
          "the transport dropped "
              + dropped()
              + " messages, which were sent again or superseded; check the network");
    }
    return warnings;
  }

  @Override
  public void close() {
    crew.close();
  }

  /** Seeds the parts that have no living home, and throws if any had one before. */
  private void mend(Runnable watchdog) {
    int losses = crew.losses();
    if (losses == mendedLosses) {
      return;
    }
    if (seeding.livingParts() < plan.parts()) {
      tellAll(STAND_STILL);
      List<String> events = seeding.complete(watchdog);
      mendedLosses = losses;
      if (!events.isEmpty()) {
        throw new StateLost(String.join("; ", events));
      }
    }
    mendedLosses = losses;
  }

  private void tellAll(Order order) {
    Letter letter = new Letter.Obey(order);
    // The farthest first: this JVM's own parts, once woken, compete with the sending.
    for (int jvm = crew.view(List::size) - 1; jvm >= 0; jvm--) {
      crew.station().post().send(jvm, letter);
    }
  }
}
