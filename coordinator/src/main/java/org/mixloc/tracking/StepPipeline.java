package org.mixloc.tracking;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.engine.TrackBackend;
import org.mixloc.factor.RangeCorrection;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Network;
import org.mixloc.plan.RunSettings;
import org.mixloc.runtime.link.Counts;
import org.mixloc.runtime.track.TrackMessage;
import org.mixloc.stage.BiasChoice;
import org.mixloc.track.Course;
import org.mixloc.track.NodeFeed;
import org.mixloc.track.NodeNews;
import org.mixloc.track.TrackSetup;

/** Feeds steps to the parts, a few ahead of their reports, and passes those on in order. */
final class StepPipeline {
  /** Enough parts in a JVM to keep its cores busy, and to spread a lost JVM's over the others. */
  private static final int PARTS_PER_JVM = Math.max(4, Runtime.getRuntime().availableProcessors());

  /** A step that the parts are working on. */
  private static final class Flight {
    final int step;
    final BitSet awaited = new BitSet();
    final List<NodeNews> news = new ArrayList<>();

    Flight(int step, int parts) {
      this.step = step;
      awaited.set(0, parts);
    }
  }

  final FrameAssembly frames;
  final TrackSetup setup;
  private final TrackBackend backend;
  private final Runnable watchdog;
  private final TimeGrid grid;
  private final TrackedNetwork nodes;
  private final StepInput input;
  private final GroupStart start;
  private final StepFaults faults;
  private final Deque<Flight> flying = new ArrayDeque<>();
  private final Deque<Flight> landed = new ArrayDeque<>();

  /** How many nodes each part has been told of. */
  private final int[] told;

  /** The parts that have started again since the last step was fed. */
  private final BitSet reborn = new BitSet();

  private List<NodeNews> latest = List.of();
  private Counts traffic = Counts.ZERO;
  private int fed = -1;

  StepPipeline(
      ReadingLog log,
      TrackSettings settings,
      TimeGrid grid,
      List<Moment> first,
      TrackBackend backend,
      Consumer<StepFrame> listener,
      Runnable watchdog) {
    RunSettings run = settings.run();
    this.backend = backend;
    this.watchdog = watchdog;
    this.grid = grid;
    told = new int[run.jvms() * PARTS_PER_JVM];
    nodes = new TrackedNetwork(run.jvms(), told.length);
    input =
        new StepInput(
            log, grid, nodes, first.stream().filter(one -> one.time() <= grid.origin()).toList());
    start = new GroupStart(log, run, nodes, input, grid.beat());
    frames = new FrameAssembly(log, grid, nodes, input.origin(), listener);
    long stepMicros = Math.round(grid.seconds() * 1e6);
    faults = new StepFaults(run, stepMicros);
    setup =
        new TrackSetup(
            log.site().dimension(),
            log.site().height().orElse(Double.NaN) - input.origin().z(),
            TrackSetup.ticksIn(grid.seconds()),
            TrackSetup.windowFor(rowsANode(first), grid.stepsIn(settings.lag()), grid.beat()),
            grid.beat(),
            grid.stepsIn(settings.lag()),
            settings.acceleration() * settings.acceleration() * driftOfUnitAcceleration(),
            run.auto().bias() != BiasChoice.NONE && !input.isSwarm(),
            run.auto(),
            run.seed());
    backend.plant(
        IntStream.range(0, told.length)
            .mapToObj(part -> new TrackMessage.Seed(part, setup, run.faults(), stepMicros))
            .toList(),
        watchdog);
  }

  /** Feeds a step, once the parts are no longer too far behind. */
  void feed(int step, List<Moment> moments) {
    while (flying.size() >= TrackRun.STEPS_AHEAD) {
      receive();
    }
    // Whatever has been reported since, only what must have been is acted on, so a run repeats.
    while (landed.size() + flying.size() >= TrackRun.STEPS_AHEAD) {
      note(landed.removeFirst());
    }
    input.take(step, moments);
    nodes.place();
    TrackMessage.Strikes strikes = faults.strike(step, nodes.entries().size(), backend);
    mend();
    start.attempt(step, strikes.absent(), watchdog);
    List<List<NodeFeed>> feeds =
        Stream.<List<NodeFeed>>generate(ArrayList::new).limit(told.length).toList();
    for (TrackedNetwork.Entry entry : nodes.entries()) {
      boolean lost = reborn.get(entry.part);
      boolean remind = entry.anchorIsNews || lost || strikes.restarted().get(entry.number);
      Course anchor = entry.anchor && remind ? entry.courseAt(step) : null;
      Course first =
          lost && !entry.anchor && entry.start == null ? entry.courseAt(step) : entry.start;
      if (anchor != null || first != null || !entry.rows.isEmpty()) {
        feeds.get(entry.part).add(new NodeFeed(entry.number, entry.rows, anchor, first));
        entry.rows = new ArrayList<>();
        entry.anchorIsNews = false;
        entry.start = null;
      }
    }
    reborn.clear();
    fed = step;
    frames.open(step);
    flying.add(new Flight(step, told.length));
    for (int part = 0; part < told.length; part++) {
      backend.send(
          part,
          new TrackMessage.Feed(
              step,
              start.calibration(),
              nodes.peersOf(part),
              nodes.homesFrom(told[part]),
              feeds.get(part),
              strikes));
      told[part] = nodes.entries().size();
    }
  }

  boolean isBusy() {
    return !flying.isEmpty();
  }

  /** Takes a report, if one comes soon, and hands out the frames that are then ready. */
  void receive() {
    TrackMessage.Report report = backend.next(watchdog);
    for (Flight flight : flying) {
      if (report != null && flight.step == report.step() && flight.awaited.get(report.part())) {
        flight.awaited.clear(report.part());
        flight.news.addAll(report.news());
        traffic = traffic.plus(report.counts());
      }
    }
    mend();
    while (!flying.isEmpty() && flying.getFirst().awaited.isEmpty()) {
      Flight flight = flying.removeFirst();
      landed.add(flight);
      flight.news.forEach(frames::take);
      latest = flight.step == TrackMessage.Report.FINISHED ? latest : flight.news;
      frames.release(flight.step - setup.lag());
    }
  }

  /** Has the nodes hand in what they still hold. */
  void finish() {
    flying.add(new Flight(TrackMessage.Report.FINISHED, told.length));
    IntStream.range(0, told.length).forEach(part -> backend.send(part, new TrackMessage.Finish()));
    while (isBusy()) {
      receive();
    }
    frames.releaseRows(fed);
  }

  Counts traffic() {
    return traffic;
  }

  Map<String, Long> faultCounts() {
    return faults.counts(traffic);
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(start.warnings());
    warnings.addAll(backend.warnings());
    return warnings;
  }

  boolean hasHeardAnchor() {
    return nodes.entries().stream().anyMatch(entry -> entry.anchor);
  }

  /** The median of what the nodes take off their ranges. */
  RangeCorrection bias() {
    double offset = median(news -> news.bias().offset());
    return Double.isNaN(offset)
        ? RangeCorrection.NONE
        : new RangeCorrection(
            offset, median(news -> news.bias().share()), median(news -> news.bias().radioSigma()));
  }

  double acceleration() {
    return Math.sqrt(median(NodeNews::drift) / driftOfUnitAcceleration());
  }

  /** How many rows a node measures in a step, going by the first moments. */
  private double rowsANode(List<Moment> first) {
    Set<String> ids = new HashSet<>();
    double rows = 0;
    int steps = 1;
    for (Moment moment : first) {
      Network network = moment.readings();
      if (network != null) {
        IntStream.range(0, network.size()).mapToObj(network::id).forEach(ids::add);
        rows += moment.rows();
        steps = Math.max(steps, TrackSetup.stepOf(grid.steps(moment.time())));
      }
    }
    return rows / Math.max(1, ids.size()) / steps;
  }

  /** An acceleration of A changes a velocity by about A in a second, and by √t of that in t. */
  private double driftOfUnitAcceleration() {
    return grid.seconds() * grid.seconds() * grid.seconds();
  }

  private double median(ToDoubleFunction<NodeNews> number) {
    double[] values =
        latest.stream()
            .filter(news -> news.course() != null)
            .mapToDouble(number)
            .sorted()
            .toArray();
    return values.length == 0 ? Double.NaN : values[values.length / 2];
  }

  private void note(Flight flight) {
    for (NodeNews news : flight.news) {
      TrackedNetwork.Entry entry = nodes.get(news.node());
      if (!entry.anchor) {
        entry.course = news.course();
        entry.courseStep = flight.step;
      }
    }
  }

  /**
   * Nobody waits for a lost part. Its nodes begin again at the next step, from their last courses.
   */
  private void mend() {
    for (int lost : backend.replant(watchdog)) {
      reborn.set(lost);
      told[lost] = 0;
      flying.forEach(flight -> flight.awaited.clear(lost));
      for (int part = 0; part < told.length; part++) {
        backend.send(part, new TrackMessage.Gap(lost, fed + 1));
      }
    }
  }
}
