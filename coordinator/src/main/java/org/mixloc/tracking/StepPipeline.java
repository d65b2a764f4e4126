package org.mixloc.tracking;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mixloc.engine.Backend;
import org.mixloc.engine.StateLost;
import org.mixloc.engine.cluster.ClusterBackend;
import org.mixloc.engine.cluster.wire.PacketCodec;
import org.mixloc.engine.local.LocalBackend;
import org.mixloc.engine.sim.Simulator;
import org.mixloc.engine.sim.SwarmSimulator;
import org.mixloc.log.ReadingLog;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.fault.Faults;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.part.Order;
import org.mixloc.runtime.part.PartReport;
import org.mixloc.runtime.part.Seed;
import org.mixloc.runtime.track.GivenPath;
import org.mixloc.runtime.track.StepOrder;
import org.mixloc.track.TrackNode;
import org.mixloc.track.message.Bulletin;
import org.mixloc.track.message.NodeFeed;
import org.mixloc.track.message.TrackSetup;

/** Feeds each step to the parts, and passes their reports on. */
final class StepPipeline implements Timeline.Steps, AutoCloseable {
  private final FrameAssembly frames;
  private final ReadingLog log;
  private final TrackSetup setup;
  private final Backend backend;
  private final Runnable watchdog;
  private final Roster nodes;
  private final StepInput input;
  private final StepFaults faults;
  private final Set<String> unseen;
  private final int parts;
  private final long listedSteps;

  private Counts traffic = Counts.ZERO;
  private int orders;
  private double time;

  /** Whether parts have been lost since the last step, and know no nodes. */
  private boolean reborn;

  StepPipeline(
      ReadingLog log,
      TrackSettings settings,
      TimeGrid grid,
      List<Moment> first,
      FrameAssembly frames,
      Runnable watchdog) {
    RunSettings run = settings.run();
    this.watchdog = watchdog;
    setup =
        settings.setup(log.site(), StepInput.anchors(log, first), grid.seconds(), grid.stride());
    parts =
        run.simulated() || settings.devices()
            ? 1
            : run.jvms() * Runtime.getRuntime().availableProcessors();
    listedSteps = grid.intervals(Timeline.SILENT_INTERVALS);
    nodes = new Roster(parts, settings.still());
    unseen = new TreeSet<>(settings.still());
    input = new StepInput(log, nodes, grid.seconds());
    this.frames = frames;
    this.log = log;
    Faults numbered = run.faults().among(nodes::reserve);
    faults = new StepFaults(numbered, run.seed(), Math.round(grid.seconds() * 1e6));
    List<Seed.Tracking> seeds =
        IntStream.range(0, parts)
            .mapToObj(part -> new Seed.Tracking(part, parts, setup, numbered))
            .toList();
    if (settings.devices()) {
      backend = new SwarmSimulator(seeds.get(0), packet -> PacketCodec.encode(packet).length);
    } else if (run.jvms() > 1) {
      backend = new ClusterBackend(run.jvms(), log.site(), seeds);
    } else {
      backend =
          run.simulated() ? new Simulator(seeds.get(0)) : new LocalBackend(parts, seeds::get, null);
    }
  }

  @Override
  public void close(long step, double at, List<Timeline.Stamped> moments) {
    watchdog.run();
    time = at;
    input.take(step, at, moments);
    StepOrder.Roll roll =
        nodes.roll(
            step - (setup.acceleration() == 0 ? listedSteps : TrackNode.memory(setup)),
            step - listedSteps,
            reborn);
    roll.joined().forEach(home -> unseen.remove(home.id()));
    if (step % setup.stride() == 0) {
      open(step);
    }
    ask(step, roll, faults.strike(step, nodes.numbers(), backend));
    frames.release(step - setup.lag());
  }

  @Override
  public void warn(String warning) {
    frames.warn(warning);
  }

  /** Has the nodes hand in what they still hold. */
  void finish() {
    BitSet none = new BitSet();
    ask(
        StepOrder.END,
        new StepOrder.Roll(List.of(), List.of()),
        new StepOrder.Strikes(none, none, none, 0));
    frames.release(Long.MAX_VALUE);
    frames.releaseRest(time);
  }

  @Override
  public void close() {
    backend.close();
  }

  Counts traffic() {
    return traffic;
  }

  Map<String, Long> faultCounts() {
    return faults.counts(traffic);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(backend.warnings());
    unseen.forEach(id -> warnings.add("--still names '" + id + "', which no reading does"));
    return warnings;
  }

  boolean hasHeardAnchor() {
    return input.hasHeardAnchor();
  }

  /** A frame has the free nodes, and the anchors that move. */
  private void open(long step) {
    List<Roster.Entry> shown =
        nodes.entries().stream()
            .filter(
                node ->
                    node.anchor == null
                        || node.anchor.moves()
                        || log.anchors().ids().contains(node.home.id()))
            .toList();
    frames.open(step, time, shown.stream().map(node -> node.home.id()).toList());
    for (Roster.Entry node : shown) {
      if (node.anchor != null) {
        frames.take(node.anchor.bulletin(node.home.id(), step, setup.seconds()));
      }
    }
  }

  /** Nobody waits for a lost part. Its step is lost, and its nodes begin again at the next. */
  private void ask(long step, StepOrder.Roll roll, StepOrder.Strikes strikes) {
    Map<Integer, StepOrder> byPart = new HashMap<>();
    IntStream.range(0, parts)
        .forEach(part -> byPart.put(part, new StepOrder(step, roll, new HashMap<>(), strikes)));
    for (Roster.Entry entry : nodes.entries()) {
      GivenPath anchor = entry.anchor;
      if (anchor != null || !entry.rows.isEmpty()) {
        NodeFeed feed =
            new NodeFeed(
                entry.rows,
                anchor == null ? null : anchor.belief(step, setup.seconds()),
                entry.guess);
        Objects.requireNonNull(byPart.get(entry.home.part())).feeds().put(entry.home.id(), feed);
        entry.rows = new ArrayList<>();
        entry.guess = null;
      }
      entry.placed = false;
    }
    List<Bulletin> bulletins = new ArrayList<>();
    try {
      for (PartReport report : backend.ask(new Order.Feed(++orders, byPart), watchdog)) {
        traffic = traffic.plus(report.counts());
        bulletins.addAll(report.bulletins());
      }
      reborn = false;
    } catch (StateLost lost) {
      reborn = true;
    }
    frames.take(bulletins, time);
    for (Bulletin bulletin : bulletins) {
      Optional.ofNullable(nodes.find(bulletin.id()))
          .ifPresent(entry -> entry.placed = !Double.isNaN(bulletin.acceleration()));
    }
  }
}
