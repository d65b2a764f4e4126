package org.mixloc.tracking;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixloc.factor.Weighting;
import org.mixloc.log.ReadingLog;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.VectorModel;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;
import org.mixloc.plan.RunSettings;
import org.mixloc.run.Launch;
import org.mixloc.run.RunReport;
import org.mixloc.track.Calibration;
import org.mixloc.track.Course;
import org.mixloc.track.TrackNode;

/**
 * Has {@code auto} find the nodes that cannot find themselves, from their latest rows. At first
 * that is all of them. Later it is only a group too far from any placed node for a wave to reach.
 */
final class GroupStart {
  /** So many rows, and twice the unknowns, tell the noise and a bias better than a guess does. */
  static final int PLENTY = 60;

  /** Below this many nodes, starting actors takes longer than the run. */
  private static final int WORTH_ACTORS = 500;

  /** After each try the next waits twice as long, up to this many beats. */
  private static final int MOST_BEATS = 100;

  private final Network site;
  private final Map<String, Point> guesses;
  private final RunSettings settings;
  private final TrackedNetwork nodes;
  private final Point origin;
  private final int beat;
  private final List<String> warnings = new ArrayList<>();
  private Calibration calibration;

  private int pause = 1;
  private int nextTry;

  GroupStart(
      ReadingLog log, RunSettings settings, TrackedNetwork nodes, StepInput input, int beat) {
    site = log.site();
    guesses = log.guesses();
    this.settings = settings;
    this.nodes = nodes;
    this.beat = beat;
    origin = input.origin();
    calibration = Calibration.rough(input.reach());
  }

  Calibration calibration() {
    return calibration;
  }

  List<String> warnings() {
    return warnings;
  }

  /** Gives a start to those that have waited long enough for one, if they can be found. */
  void attempt(int step, BitSet absent, Runnable watchdog) {
    BitSet wanting = new BitSet();
    boolean anyPlaced = false;
    boolean overdue = false;
    for (TrackedNetwork.Entry entry : nodes.entries()) {
      boolean sure = entry.course != null && entry.course.sure();
      boolean starting = entry.startedAt > step - TrackRun.STEPS_AHEAD;
      anyPlaced |= (sure || starting) && !entry.anchor;
      if (sure || starting || entry.lastHeard < step - beat || absent.get(entry.number)) {
        entry.wantingSince = Integer.MAX_VALUE;
        continue;
      }
      entry.wantingSince = Math.min(entry.wantingSince, step);
      wanting.set(entry.number);
      overdue |= step - entry.wantingSince >= beat / 2;
      if (step - entry.wantingSince == beat / 2 && pause > beat) {
        pause = beat;
        nextTry = step;
      }
    }
    if (wanting.isEmpty() || step < nextTry || (anyPlaced && !overdue)) {
      return;
    }
    nextTry = step + pause;
    pause = Math.min(2 * pause, MOST_BEATS * beat);
    try {
      solve(picture(step, wanting, absent), step, watchdog);
    } catch (InputException unfit) {
      // Such as too few rows so far to reach an anchor. The nodes go on seeking by themselves.
      return;
    }
  }

  /** The rows that name a wanting node. The sure nodes among their ends are its anchors. */
  private Network picture(int step, BitSet wanting, BitSet absent) {
    NetworkBuilder builder = Network.builder(site.dimension());
    for (TrackedNetwork.Entry entry : nodes.entries()) {
      Readings rows = entry.recent.latest(step - TrackNode.MEMORY_BEATS * beat);
      for (int row = 0; row < rows.size(); row++) {
        int[] ends =
            IntStream.of(entry.number, rows.to(row), rows.to2(row))
                .filter(end -> end >= 0)
                .toArray();
        if (Arrays.stream(ends).anyMatch(wanting::get)
            && Arrays.stream(ends)
                .allMatch(end -> wanting.get(end) || (isSure(end) && !absent.get(end)))) {
          copy(entry.id, rows, row, builder);
          for (int end : ends) {
            if (!wanting.get(end)) {
              builder.anchor(
                  nodes.get(end).id, requireNonNull(nodes.get(end).courseAt(step)).position());
            }
          }
        }
      }
    }
    if (step < beat) {
      guesses.forEach((id, guess) -> builder.guess(id, guess.minus(origin)));
    }
    Network network = builder.build();
    return site.height().isPresent()
        ? network.withHeight(site.height().getAsDouble() - origin.z())
        : network;
  }

  private boolean isSure(int node) {
    Course course = nodes.get(node).course;
    return course != null && course.sure();
  }

  private void copy(String from, Readings rows, int row, NetworkBuilder builder) {
    String to = rows.to(row) < 0 ? "" : nodes.get(rows.to(row)).id;
    builder.line(rows.line(row)).setup(rows.setup(row));
    if (Models.of(rows, row) instanceof ScalarModel model) {
      String second = rows.to2(row) < 0 ? to : nodes.get(rows.to2(row)).id;
      model.add(builder, from, to, second, rows.value(row), rows.sigma(row));
    } else {
      ((VectorModel) Models.of(rows, row))
          .add(builder, from, to, rows.vector(row), rows.sigma(row));
    }
  }

  private void solve(Network network, int step, Runnable watchdog) {
    int rows = new Moment(0, network).rows();
    int unknowns = site.dimension() * (network.size() - network.anchorCount());
    boolean telling = !calibration.calibrated() && rows >= Math.max(PLENTY, 3 * unknowns / 2);
    Launch launch =
        new Launch(
            network,
            settings.forStart(settings.simulated() || network.size() < WORTH_ACTORS, telling),
            snapshot -> watchdog.run());
    RunReport report = launch.run(null);
    watchdog.run();
    int sure = 0;
    for (int node = 0; node < network.size(); node++) {
      RunReport.NodeReport found = report.nodes().get(node);
      Status status = found.verdict().status();
      if (status != Status.ANCHOR && found.position().isPresent()) {
        TrackedNetwork.Entry entry = nodes.of(network.id(node));
        boolean localized = status == Status.LOCALIZED;
        entry.start =
            new Course(found.position().get(), Point.ZERO, found.sigma().orElse(0), localized);
        entry.startedAt = localized ? step : entry.startedAt;
        sure += localized ? 1 : 0;
      }
    }
    if (telling && 2 * sure > network.size() - network.anchorCount()) {

      double[] noise = calibration.noise().clone();
      report
          .summary()
          .noise()
          .forEach((kind, level) -> noise[Weighting.group(kind, false)] = level);
      calibration = new Calibration(noise, report.summary().bias(), calibration.reach(), true);
    }
    if (telling && warnings.isEmpty()) {
      report.warnings().forEach(warning -> warnings.add("at the start, " + warning));
    }
  }
}
