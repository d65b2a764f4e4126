package org.mixloc.engine.sim;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.mixloc.engine.Backend;
import org.mixloc.network.Point;
import org.mixloc.runtime.device.Device;
import org.mixloc.runtime.device.DeviceHost;
import org.mixloc.runtime.device.DeviceSettings;
import org.mixloc.runtime.device.Packet;
import org.mixloc.runtime.device.Sensed;
import org.mixloc.runtime.device.Terms;
import org.mixloc.runtime.fault.LinkFaults;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;
import org.mixloc.runtime.track.StepOrder;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.NodeFeed;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/**
 * Runs each node of a tracking run as a {@link Device} of its own, in virtual time. They find each
 * other, keep time and start as real ones do. An anchor that measures nothing has no device.
 */
public final class SwarmSimulator implements Backend {
  /** That of a local network, on top of the faults' delays. */
  private static final double LATENCY = 0.0005;

  /** A start's lost letters go again after this long, as a connection's would, so many times. */
  private static final double RESEND_SECONDS = 0.02;

  private static final int MOST_RESENDS = 100;

  /** Each device is told of so many of the first ones, and of the latest. */
  private static final int SEEDS = 2;

  private record Event(double time, long order, Runnable action) {}

  /** A node's hardware, which outlives its processes. */
  private final class Member implements DeviceHost {
    final StepOrder.Home home;
    final LinkFaults fates = new LinkFaults(seed.faults(), seed.setup().seed());
    final double clockAhead;
    @Nullable Device device;
    double woken = Double.NaN;

    /** The run's step less the device's, when that last ended one. */
    long shift;

    long total;

    Member(StepOrder.Home home) {
      this.home = home;
      clockAhead = fates.clockAhead(home.number()) / 1e6;
      cuts.forEach(cut -> fates.partition(cut.getKey(), cut.getValue()));
    }

    void start(NodeFeed feed) {
      Point guess = feed.guess();
      Device started =
          new Device(
              new DeviceSettings(
                  home.id(),
                  ++starts,
                  List.of(home.id()),
                  home.still() ? Set.of(home.id()) : Set.of(),
                  Map.of(),
                  guess == null ? Map.of() : Map.of(home.id(), guess),
                  new Terms(setup.dimension(), "", setup.earth(), "", setup.seconds()),
                  setup),
              this);
      members.keySet().stream().limit(SEEDS).forEach(started::join);
      started.join(latest.isEmpty() ? home.id() : latest);
      latest = home.id();
      device = started;
      call(unused -> {});
    }

    void call(Consumer<Device> action) {
      Device running = device;
      if (running == null) {
        return;
      }
      action.accept(running);
      running.advance(now, true);
      double due = running.due();
      if (!(woken > now && woken <= due)) {
        woken = due;
        at(
            due,
            () -> {
              if (woken == due) {
                call(unused -> {});
              }
            });
      }
    }

    @Override
    public NodeRef<NodeTurn, NodeTurn.Reply> run(TrackNode node) {
      return node::take;
    }

    @Override
    public void send(String address, Packet packet) {
      int size = sizes.applyAsInt(packet);
      total += size;
      counts = counts.plus(packet.counted(size, total));
      transmit(
          members.get(address),
          packet,
          packet instanceof Packet.Mail mail && mail.isOfAStart() ? MOST_RESENDS : 0);
    }

    private void transmit(@Nullable Member to, Packet packet, int resends) {
      if (to == null) {
        return;
      }
      int link = to.home.number() % LinkFaults.STREAMS;
      long delay = fates.delay(link, home.number(), to.home.number(), nowMicros(), step, 0);
      if (delay != LinkFaults.LOST) {
        at(
            now + LATENCY + delay / 1e6,
            () -> to.call(running -> running.onPacket(now, home.id(), packet)));
      } else if (resends > 0) {
        at(now + RESEND_SECONDS, () -> transmit(to, packet, resends - 1));
      } else {
        counts = counts.plus(new Counts(0, 0, 1, 0, Counts.ZERO.struck()));
      }
    }

    @Override
    public void onStep(long ended, List<Bulletin> given) {
      shift = step - ended;
      onEnd(given);
    }

    @Override
    public void onEnd(List<Bulletin> given) {
      given.forEach(bulletin -> bulletins.add(bulletin.shifted(shift)));
    }

    @Override
    public void warn(String warning) {
      bulletins.add(
          0, Bulletin.of(home.id(), List.of(), List.of("'" + home.id() + "' says: " + warning)));
    }
  }

  private final Seed.Tracking seed;
  private final TrackSetup setup;
  private final ToIntFunction<Packet> sizes;
  private final Map<String, StepOrder.Home> homes = new LinkedHashMap<>();
  private final Map<String, Member> members = new LinkedHashMap<>();
  private final List<Map.Entry<BitSet, Long>> cuts = new ArrayList<>();
  private final Queue<Event> events =
      new PriorityQueue<>(Comparator.comparingDouble(Event::time).thenComparingLong(Event::order));
  private final List<Bulletin> bulletins = new ArrayList<>();
  private Counts counts = Counts.ZERO;
  private String latest = "";

  private long starts;
  private long scheduled;
  private long step;
  private double now;

  /** It is told the bytes of a packet. */
  public SwarmSimulator(Seed.Tracking seed, ToIntFunction<Packet> sizes) {
    this.seed = seed;
    this.sizes = sizes;
    setup = seed.setup().onDevice();
  }

  @Override
  public List<PartReport> ask(Order order, Runnable watchdog) {
    StepOrder next = Objects.requireNonNull(((Order.Feed) order).byPart().get(0));
    if (next.step() == StepOrder.END) {
      List.copyOf(members.keySet()).forEach(this::remove);
    } else {
      runUntil(next.step() * setup.seconds());
      step = next.step();
      begin(next);
      runUntil((step + 1) * setup.seconds());
    }
    for (Member member : members.values()) {
      counts = counts.plus(new Counts(0, 0, 0, 0, member.fates.takeCounts()));
    }
    PartReport report = PartReport.ofStep(0, order.number(), counts, List.copyOf(bulletins));
    bulletins.clear();
    counts = Counts.ZERO;

    return List.of(report);
  }

  private void begin(StepOrder next) {
    StepOrder.Strikes strikes = next.strikes();
    next.roll().left().forEach(this::remove);
    next.roll().joined().forEach(home -> homes.put(home.id(), home));
    if (!strikes.cut().isEmpty()) {
      long heals = nowMicros() + strikes.cutMicros();
      cuts.add(Map.entry(strikes.cut(), heals));
      members.values().forEach(member -> member.fates.partition(strikes.cut(), heals));
    }
    for (StepOrder.Home home : homes.values()) {
      NodeFeed feed = next.feeds().getOrDefault(home.id(), NodeFeed.NONE);
      if (feed.anchor() != null && feed.rows().isEmpty() && !members.containsKey(home.id())) {
        continue;
      }
      Member member = members.computeIfAbsent(home.id(), unused -> new Member(home));
      if (strikes.absent().get(home.number())) {
        member.device = null;
      } else if (member.device == null || strikes.restarted().get(home.number())) {
        member.start(feed);
      }
      if (!feed.rows().isEmpty() || feed.anchor() != null) {
        member.call(device -> device.onSensed(now, sensed(member, feed)));
      }
    }
  }

  private Sensed sensed(Member member, NodeFeed feed) {
    Map<String, Point> anchors = new HashMap<>();
    List<TimedRow> rows = new ArrayList<>();
    for (TimedRow row : feed.rows()) {
      double early = (step - row.step()) * setup.seconds() + row.early();
      rows.add(new TimedRow(0, (float) early, row.reading(), row.parties(), 0));
      row.parties()
          .forEach(
              party ->
                  Optional.ofNullable(party.spot())
                      .ifPresent(spot -> anchors.put(party.id(), spot.place())));
    }
    Optional.ofNullable(feed.anchor())
        .ifPresent(own -> anchors.put(member.home.id(), own.at(step, 0)));
    return new Sensed(now + member.clockAhead, rows, anchors);
  }

  private void remove(String id) {
    homes.remove(id);
    Member member = members.remove(id);
    if (member != null && member.device != null) {
      member.device.finish();
      member.device = null;
    }
  }

  private void at(double time, Runnable action) {
    events.add(new Event(Math.max(now, time), scheduled++, action));
  }

  private void runUntil(double end) {
    while (!events.isEmpty() && events.element().time < end) {
      Event event = events.remove();
      now = event.time;
      event.action.run();
    }
    now = end;
  }

  /** Its clock is the log's, which no pause moves. */
  @Override
  public void pause(long micros, Runnable watchdog) {}

  @Override
  public long nowMicros() {
    return Math.round(now * 1e6);
  }

  @Override
  public void close() {
    events.clear();
  }
}
