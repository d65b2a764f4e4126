package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mixloc.engine.EarlyStop;
import org.mixloc.engine.cluster.member.MemberSystem;
import org.mixloc.engine.cluster.peer.DeviceLink;
import org.mixloc.factor.Fixes;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.device.Device;
import org.mixloc.runtime.device.DeviceHost;
import org.mixloc.runtime.device.DeviceSettings;
import org.mixloc.runtime.device.Packet;
import org.mixloc.runtime.device.Sensed;
import org.mixloc.runtime.device.Terms;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.node.NodeRef;
import org.mixloc.track.NodeTurn;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/** Runs a {@link Device} in this process, on a real socket and by the real clock. */
public final class DeviceRun extends Tracking {

  /** It turns to its peers after taking readings for this long, and back after so many packets. */
  private static final double LONGEST_READING = 0.02;

  private static final int MOST_PACKETS = 1_000;

  /** A file whose times are further ahead than this is of another clock. */
  private static final double LONGEST_WAIT = 60;

  private final SwarmSettings swarm;
  private final Consumer<Network> onSite;
  private final double seconds;
  private final List<String> seeds = new ArrayList<>();
  private final DeviceLink link;

  private final Collector collector;
  private final Queue<String> notes = new ConcurrentLinkedQueue<>();
  private Network site;
  private Device device;
  private long started;
  private Counts traffic = Counts.ZERO;
  private double time;
  private long readings;
  private long steps;

  /**
   * Opens the socket.
   *
   * @param onSite hears of the site as it is known, with what the swarm has added
   */
  public DeviceRun(
      ReadingLog log,
      TrackSettings settings,
      SwarmSettings swarm,
      Consumer<StepFrame> listener,
      Consumer<Network> onSite) {
    super(log, settings, listener);
    this.swarm = swarm;
    this.onSite = onSite;
    check();
    site = log.site();
    Map<String, Point> anchors = anchors();
    seconds = Double.isNaN(settings.every()) ? TimeGrid.USUAL_SECONDS : settings.every();
    collector = new Collector(frames);
    link =
        new DeviceLink(
            swarm.endpoint(), swarm.join(), MemberSystem.version(), intake::nudge, notes::add);
    device = start(anchors);
  }

  /** The one at which the others reach it. */
  public String address() {
    return link.address();
  }

  /** Has a file's reading wait for its time by the machine's clock, if that is about to come. */
  public void awaitTime(double stamp) {
    while (!log.isLive() && !isStopping()) {
      double early = stamp - System.currentTimeMillis() / 1e3;
      if (early <= 0 || early > LONGEST_WAIT) {
        return;
      }
      LockSupport.parkNanos((long) (1e9 * Math.min(early, TimeGrid.USUAL_SECONDS)));
    }
  }

  @Override
  public TrackReport run() {
    try (link) {
      while (!isStopping() && !intake.isExhausted()) {
        turn();
      }
      EarlyStop stop = readings > 0 ? watchdog.stop() : null;
      device.finish();
      collector.finish();
      frames.releaseRest(time);
      return report(
          stop,
          new TrackReport.Input(
              readings,
              device.lateReadings(),
              device.strayReadings(),
              skippedLines.get(),
              swarm.observer() ? collector.span() : Math.max(0, steps - 1) * seconds),
          swarm.observer() ? collector.every(seconds) : seconds,
          traffic,
          Map.of(),
          List.of());
    } finally {
      intake.close();
    }
  }

  private Device start(Map<String, Point> anchors) {
    Terms terms =
        Terms.of(
            site,
            log.statesDimension() || !anchors.isEmpty(),
            swarm.observer() ? Double.NaN : seconds);
    TrackSetup setup = settings.setup(site, List.copyOf(anchors.values()), seconds, 1).onDevice();
    started = Math.max(started + 1, System.currentTimeMillis());
    Device fresh =
        new Device(
            new DeviceSettings(
                link.address(),
                started,
                swarm.ids(),
                settings.still(),
                anchors,
                log.guesses(),
                terms,
                setup),
            new Host(setup.lag()));
    seeds.forEach(fresh::join);
    return fresh;
  }

  /**
   * A pipe's header may add to the site, as a DWM1001's anchors do. The device then begins anew.
   */
  @SuppressWarnings("ReferenceEquality") // The log keeps its site until that header has come.
  private void followSite() {
    Network known = log.site();
    if (known != site) {
      known.warnings().stream()
          .filter(warning -> !site.warnings().contains(warning))
          .forEach(frames::warn);
      site = known;
      device.finish();
      onSite.accept(site);
      device = start(anchors());
    }
  }

  private void turn() {
    Moment next =
        intake.poll(
            (long)
                Math.ceil(
                    1e3 * Math.min(TimeGrid.USUAL_SECONDS, device.due() - watchdog.seconds())));
    followSite();
    double until = watchdog.seconds() + LONGEST_READING;
    for (; next != null; next = watchdog.seconds() < until ? intake.poll(0) : null) {
      if (swarm.observer()) {
        throw new InputException(
            "an observer takes no readings; give them to a device that hosts their nodes");
      }
      readings += next.rows();
      device.onSensed(watchdog.seconds(), sensed(next));
    }
    for (String seed = link.nextSeed(); seed != null; seed = link.nextSeed()) {
      seeds.add(seed);
      device.join(seed);
    }
    for (int left = MOST_PACKETS; left > 0; left--) {
      DeviceLink.Arrival arrival = link.poll();
      if (arrival == null) {
        break;
      }
      device.onPacket(watchdog.seconds(), arrival.from(), arrival.packet());
    }
    device.advance(watchdog.seconds(), intake.isEmpty());
    collector.release(watchdog.seconds());
    for (String note = notes.poll(); note != null; note = notes.poll()) {
      frames.warn(note);
    }
    frames.releaseWarnings();
  }

  private void check() {
    RunSettings run = settings.run();
    if (run.simulated()
        || run.jvms() > 1
        || !run.faults().terms().isEmpty()
        || settings.devices()) {
      throw new InputException(
          "a device is one real process; to simulate a swarm and its faults, use track --devices");
    } else if (Double.isInfinite(settings.lag())) {
      throw new InputException("a device has no whole log; give --lag a time, or use track");
    } else if (swarm.place() != null && swarm.ids().size() != 1) {
      throw new InputException("--at is the place of one node; name just that one with --id");
    } else if (swarm.ids().isEmpty() && !swarm.observer() && !log.hasReadings()) {
      throw new InputException(
          "there is no node to host; name one with --id, or give its rows with --measurements");
    }
  }

  private Map<String, Point> anchors() {
    Map<String, Point> anchors = new TreeMap<>();
    IntStream.range(0, site.size())
        .forEach(node -> anchors.computeIfAbsent(site.id(node), unused -> site.anchor(node)));
    Point place = swarm.place();
    if (place != null) {
      // The builder refuses a bad place.
      Network.builder(site.dimension()).anchor(swarm.ids().get(0), place);
      anchors.put(swarm.ids().get(0), place);
    }
    return anchors;
  }

  private Sensed sensed(Moment moment) {
    List<TimedRow> rows = new ArrayList<>();
    Map<String, Point> anchors = new HashMap<>();
    Network network = moment.readings();
    for (int node = 0; network != null && node < network.size(); node++) {
      Party from = party(network, node);
      for (int row = 0; row < network.readings(node).size(); row++) {
        rows.add(
            TimedRow.of(0, 0, from, network.readings(node), row, target -> party(network, target)));
      }
      Point stated = Fixes.anchorOf(network, node);
      anchors.computeIfAbsent(
          from.id(), id -> stated != null ? stated : log.anchors().at(id, moment.time(), true));
    }
    return new Sensed(moment.time(), rows, anchors);
  }

  /** Rows that do not say whose they are belong to the one node that the user has named. */
  private Party party(Network network, int node) {
    String id = network.id(node);
    return new Party(
        swarm.ids().size() == 1 && id.equals(log.impliedId()) ? swarm.ids().get(0) : id, null);
  }

  /** The device's side of this process. */
  private final class Host implements DeviceHost {
    private final int lag;

    Host(int lag) {
      this.lag = lag;
    }

    @Override
    public NodeRef<NodeTurn, NodeTurn.Reply> run(TrackNode node) {
      return link.run(node);
    }

    @Override
    public void send(String address, Packet packet) {
      traffic = traffic.plus(packet.counted(link.send(address, packet), 0));
    }

    @Override
    public void onStep(long step, List<Bulletin> bulletins) {
      steps++;
      time = step * seconds;
      if (!bulletins.isEmpty()) {
        frames.open(step, time, bulletins.stream().map(Bulletin::id).toList());
      }
      frames.take(bulletins, time);
      frames.release(step - lag);
    }

    @Override
    public void onEnd(List<Bulletin> bulletins) {
      frames.take(bulletins, time);
      frames.release(Long.MAX_VALUE);
    }

    @Override
    public void onEstimates(String address, double seconds, Packet.Estimates estimates) {
      collector.take(watchdog.seconds(), address, seconds, estimates);
    }

    @Override
    public void onSite(Terms terms, Map<String, Point> anchors) {
      NetworkBuilder builder =
          Network.builder(terms.dimension() > 0 ? terms.dimension() : site.dimension());
      try {
        anchors.forEach(builder::anchor);
        Network known = builder.build().withWarnings(site.warnings());
        onSite.accept(site.provenance().map(known::withProvenance).orElse(known));
      } catch (InputException contradiction) {
        frames.warn("the swarm's anchors do not fit together: " + contradiction.getMessage());
      }
    }

    @Override
    public void warn(String warning) {
      frames.warn(warning);
    }
  }
}
