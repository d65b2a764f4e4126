package org.mixloc.engine.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.engine.Barrier;
import org.mixloc.plan.Plan;
import org.mixloc.protocol.Outbox;
import org.mixloc.runtime.link.Mail;
import org.mixloc.runtime.node.Envelope;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.Part;
import org.mixloc.runtime.part.PartDriver;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;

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

  private final PartDriver driver = new Driver();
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
    this(plan.parts(), plan::seed, tap);
  }

  /** The one part of a tracking run. */
  public Simulator(Seed.Tracking seed) {
    this(1, part -> seed, (node, envelope, answer) -> {});
  }

  private Simulator(int count, IntFunction<Seed> seeds, Tap tap) {
    this.tap = tap;
    IntStream.range(0, count).forEach(part -> parts.add(seeds.apply(part).grow(driver)));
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
    timer(now + micros, () -> over.set(true));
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

  private void timer(long micros, Runnable action) {
    timers.add(new Event(Math.max(now, micros), scheduled++, action));
  }

  private final class Driver implements PartDriver {
    @Override
    public <Q, A> NodeRef.Restartable<Q, A> start(int number, Supplier<Function<Q, A>> fresh) {
      return new NodeRef.Restartable<>() {
        private Function<Q, A> node = fresh.get();

        @Override
        public A ask(Q request) {
          A answer = node.apply(request);
          if (request instanceof Envelope envelope) {
            tap.saw(number, envelope, (Outbox) answer);
          }
          return answer;
        }

        @Override
        public void restart() {
          node = fresh.get();
        }
      };
    }

    @Override
    public void later(Runnable task) {
      hop(task);
    }

    @Override
    public void at(long micros, Runnable task) {
      timer((micros + HOP_MICROS - 1) / HOP_MICROS * HOP_MICROS, task);
    }

    @Override
    public void report(PartReport report) {
      hop(() -> requireNonNull(barrier).add(report));
    }

    @Override
    public void send(int part, Mail mail) {
      hop(() -> parts.get(part).onMail(mail));
    }

    @Override
    public boolean isRemote(int part) {
      return false;
    }

    @Override
    public long nowMicros() {
      return now;
    }
  }
}
