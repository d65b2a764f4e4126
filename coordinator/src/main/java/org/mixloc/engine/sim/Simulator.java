package org.mixloc.engine.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.Barrier;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.Node;
import org.mixloc.runtime.node.Request;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.Part;
import org.mixloc.runtime.part.PartDriver;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.PartSeed;

/** Runs the parts and nodes in virtual time. The seed alone decides the order of events. */
public final class Simulator implements Backend {
  /** What a node's step takes, and a hop between parts or to the coordinator. */
  private static final long HOP_MICROS = 50;

  private static final int EVENTS_PER_GLANCE = 4_096;

  /** Sees each envelope that a node gets, and its answer. */
  @FunctionalInterface
  public interface Tap {
    void saw(int node, Envelope envelope, Outbox answer);
  }

  private record Event(long micros, long order, Runnable action) {}

  private final List<Part> parts = new ArrayList<>();
  private final Tap tap;

  /** Hops all take equally long, so they need no sorting. */
  private final Queue<Event> hops = new ArrayDeque<>();

  private final Queue<Event> timers =
      new PriorityQueue<>(Comparator.comparingLong(Event::micros).thenComparingLong(Event::order));
  private @Nullable Barrier barrier;
  private long now;
  private long scheduled;
  private long handled;

  public Simulator(Plan plan) {
    this(plan, (node, envelope, answer) -> {});
  }

  public Simulator(Plan plan, Tap tap) {
    this.tap = tap;
    for (int part = 0; part < plan.parts(); part++) {
      PartSeed seed = plan.seed(part);
      parts.add(new Part(seed, new Host(seed)));
    }
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    Barrier collecting = new Barrier(order, parts.size());
    barrier = collecting;
    parts.forEach(part -> hop(() -> part.onOrder(order)));
    runUntil(collecting::isComplete, watchdog);
    return collecting.reports();
  }

  @Override
  public void pause(long micros, Runnable watchdog) {
    AtomicBoolean over = new AtomicBoolean();
    at(now + micros, () -> over.set(true));
    runUntil(over::get, watchdog);
  }

  @Override
  public long nowMicros() {
    return now;
  }

  @Override
  public void close() {
    hops.clear();
    timers.clear();
  }

  private void runUntil(BooleanSupplier done, Runnable watchdog) {
    while (!done.getAsBoolean()) {
      if (++handled % EVENTS_PER_GLANCE == 0) {
        watchdog.run();
      }
      Event hop = hops.peek();
      Event timer = timers.peek();
      if (hop == null && timer == null) {
        throw new IllegalStateException(
            "the simulation ran out of events in the middle of a round");
      }
      boolean hopFirst = timer == null || (hop != null && hop.micros() <= timer.micros());
      Event next = hopFirst ? hops.remove() : timers.remove();
      now = next.micros();
      next.action().run();
    }
  }

  private void hop(Runnable action) {
    hops.add(new Event(now + HOP_MICROS, 0, action));
  }

  private void at(long micros, Runnable action) {
    timers.add(new Event(Math.max(now, micros), scheduled++, action));
  }

  private final class Host implements PartDriver {
    private final PartSeed seed;
    private final Node[] nodes;
    private long wakeUps;

    Host(PartSeed seed) {
      this.seed = seed;
      nodes = new Node[seed.layout().size()];
      Arrays.setAll(nodes, seed::node);
    }

    @Override
    public void deliver(int local, Envelope envelope) {
      Outbox answer = nodes[local].handle(envelope);
      tap.saw(seed.layout().nodes()[local], envelope, answer);
      hop(() -> own().onAnswer(local, envelope, answer));
    }

    @Override
    public void crash(int local, boolean forGood) {
      nodes[local] = seed.node(local);
    }

    @Override
    public void save(int local, Request.Save request) {
      SavedNode saved = nodes[local].save();
      hop(() -> own().onSaved(local, request.order(), saved));
    }

    @Override
    public void recover(int local, Request.Recover request) {
      nodes[local].recover(request);
    }

    @Override
    public void report(PartReport report) {
      hop(() -> requireNonNull(barrier).add(report));
    }

    @Override
    public void send(int part, Batch batch) {
      hop(() -> parts.get(part).onBatch(batch));
    }

    @Override
    public boolean isRemote(int part) {
      return false;
    }

    @Override
    public long nowMicros() {
      return now;
    }

    /** As with an actor's timer, a new request replaces the one before. */
    @Override
    public void wakeAt(long micros) {
      long request = ++wakeUps;
      at(
          (micros + HOP_MICROS - 1) / HOP_MICROS * HOP_MICROS,
          () -> {
            if (request == wakeUps) {
              own().onWake();
            }
          });
    }

    private Part own() {
      return parts.get(seed.layout().part());
    }
  }
}
