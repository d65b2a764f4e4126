package org.mixloc.engine.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.Barrier;
import org.mixloc.engine.StateLost;
import org.mixloc.engine.Waiting;
import org.mixloc.engine.cluster.wire.ClusterMessage;
import org.mixloc.network.Network;
import org.mixloc.plan.Plan;
import org.mixloc.plan.Protocol;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.node.Epoch;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;
import org.mixloc.runtime.track.StepOrder;

/**
 * Runs the parts in the JVMs of a {@link Membership}, and starts a lost JVM's parts again
 * elsewhere.
 */
public final class ClusterBackend implements Backend {
  /** Stops the surviving nodes, which would otherwise run on and slow the recovery. */
  private static final Order STAND_STILL = new Order.Begin(-1, Epoch.NONE);

  private static final int UNSEEDED = -1;

  /** The loss that a fault asked for, and that needs no warning. */
  private static final String KILLED = "was killed";

  private final Membership membership;
  private final @Nullable Plan plan;
  private final PartPlacement placement;
  private final Seeding seeding;
  private final long startNanos = System.nanoTime();
  private int mendedLosses = UNSEEDED;

  /** A backend on workers that hold no measurements. */
  public ClusterBackend(Membership membership, Network network, RunSettings settings) {
    this(membership, new Shares(), Duration.ZERO, network, settings);
  }

  /**
   * It waits {@code wait} for a worker with one of the shares to come back, and closes the
   * membership.
   */
  public ClusterBackend(
      Membership membership, Shares shares, Duration wait, Network network, RunSettings settings) {
    this.membership = membership;
    int[] holders = shares.holders(network);
    // Cutting takes a while, and greetings must go on. A member's share never changes.
    List<Member> members =
        membership.view(
            all -> all.stream().filter(member -> member.share != Member.UNKNOWN_SHARE).toList());
    placement = new PartPlacement(network.links(), holders, shares.size(), members);
    plan = new Plan(network, settings, placement.parts());
    seeding =
        new Seeding(
            membership,
            network,
            plan::seed,
            settings.checkpoint() != null,
            shares,
            placement,
            wait);
  }

  /** A backend for the parts of a tracking run on this site, in child JVMs and this one. */
  public ClusterBackend(int jvms, Network site, List<Seed.Tracking> seeds) {
    // Tracking computes for as long as it runs, so every JVM is to have its optimising compiler.
    membership = Membership.ofChildren(jvms, Integer.MAX_VALUE, Protocol.AUTO);
    plan = null;
    placement = new PartPlacement(seeds.size(), jvms);
    seeding =
        new Seeding(membership, site, seeds::get, false, new Shares(), placement, Duration.ZERO);
  }

  /** Of a solve. */
  public Plan plan() {
    return Objects.requireNonNull(plan);
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    // After an early stop, the estimates of whichever parts are left are the best there is.
    boolean halting = order instanceof Order.Halt;
    if (!halting) {
      mend(watchdog);
    } else if (plan().settings().checkpoint() != null) {
      membership.leaveUnfinished();
    }
    Barrier barrier = new Barrier(order, placement.parts().size());
    tellAll(order);
    while (halting ? barrier.reports().size() < seeding.livingParts() : !barrier.isComplete()) {
      Membership.Arrival arrival = membership.next(watchdog);
      if (arrival != null && arrival.message() instanceof ClusterMessage.Reported reported) {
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
    return membership.view(all -> all.stream().map(member -> member.pid).toList());
  }

  @Override
  public int jvmOf(int part) {
    return placement.homeOf(part);
  }

  @Override
  public int killJvms(int count) {

    List<Member> victims =
        membership.view(
            all ->
                all.stream()
                    .filter(member -> member.process != null && member.isAlive())
                    .limit(count)
                    .toList());
    victims.forEach(victim -> membership.lose(victim, KILLED));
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
  public boolean canLoseParts() {
    return true;
  }

  @Override
  public String heldRows() {
    return membership.view(
        all ->
            Arrays.stream(placement.homes())
                .mapToObj(jvm -> all.get(jvm).digest)
                .distinct()
                .sorted()
                .collect(Collectors.joining()));
  }

  @Override
  public long dropped() {
    return membership.memberSystem().router().dropped()
        + membership.view(all -> all.stream().mapToLong(member -> member.dropped).sum());
  }

  /** The losses that no fault asked for, one line each. */
  private List<String> losses() {
    return membership.view(
        all ->
            all.stream()
                .filter(member -> !member.isAlive() && !KILLED.equals(member.loss))
                .map(member -> member.name() + " " + member.loss)
                .collect(Collectors.toCollection(ArrayList::new)));
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = losses();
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
    membership.close();
  }

  /** Seeds the parts that have no living home, and throws if any had one before. */
  private void mend(Runnable watchdog) {
    int losses = membership.losses();
    if (losses == mendedLosses) {
      return;
    }
    if (seeding.livingParts() < placement.parts().size()) {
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

    // The farthest first: this JVM's own parts, once woken, compete with the sending.
    for (int jvm = membership.view(List::size) - 1; jvm >= 0; jvm--) {
      membership.memberSystem().router().send(jvm, new ClusterMessage.Obey(shareOf(order, jvm)));
    }
  }

  /** An order, less what it holds for the parts of other JVMs. */
  private Order shareOf(Order order, int jvm) {
    if (order instanceof Order.Feed feed) {
      Map<Integer, StepOrder> own = new HashMap<>(feed.byPart());
      own.keySet().removeIf(part -> jvmOf(part) != jvm);
      return new Order.Feed(feed.number(), own);
    }
    if (!(order instanceof Order.Load load)) {
      return order;
    }
    return new Order.Load(
        load.number(),
        IntStream.range(0, placement.parts().size())
            .mapToObj(part -> jvmOf(part) == jvm ? load.byPart().get(part) : List.<SavedNode>of())
            .toList());
  }
}
