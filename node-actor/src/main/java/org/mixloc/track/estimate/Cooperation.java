package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.protocol.Mixer;
import org.mixloc.track.filter.ErrorSamples;
import org.mixloc.track.filter.Momentum;
import org.mixloc.track.filter.Transition;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.Sighting;

/**
 * How a hypothesis depends on free neighbours. A row is taken in once, with the neighbour where it
 * was then believed to be; each revision of that belief is then a force on the filter. The ticks of
 * all nodes together are thus Jacobi's iteration for the best fit of the whole window.
 */
final class Cooperation {
  /** The step of a coupling between two still nodes, which is revised for good. */
  private static final long ALWAYS = Long.MAX_VALUE;

  /** A row this share of a step early hardly bears on the place of the step before. */
  private static final double ON_TIME = 0.1;

  /** Devices tick at their own times, and a team that all hear each other diverges near 1. */
  private static final double DEVICE_GAIN = 0.7;

  /** A revision of less than this share of a sigma is not sent. */
  private static final double NEWS_SIGMAS = 0.2;

  /** The inherited error is averaged over this long, as the samples are few. */
  private static final double AVERAGE_SECONDS = 3;

  /** The mean, and then each sample of its error. */
  private static final int LANES = 1 + ErrorSamples.COUNT;

  /** The rows that tie one step's place to a neighbour's. */
  private static final class Coupling {
    final long step;

    /** The share of a step by which they came before its time. */
    final double early;

    /** The step at which the neighbour's track began. */
    final long born;

    /** The force on each own axis for a unit move along each of the neighbour's, row by row. */
    final double[] stiffness = new double[9];

    /** Where the neighbour was last believed to be then, lane by lane. */
    final double[] seen = new double[3 * LANES];

    Coupling(long step, double early, Belief belief) {
      this.early = early;
      this.step = step;
      born = belief.born();
      belief.lanes(step == ALWAYS ? belief.step() : step, early, seen);
    }
  }

  private static final class Neighbour {
    final String id;
    final List<Coupling> couplings = new ArrayList<>(TrackSetup.WINDOW);

    /** The belief that all of them have followed; null if some have not. */
    @Nullable Belief seen;

    Neighbour(String id) {
      this.id = id;
    }
  }

  private final Hypothesis track;
  private final Map<String, Neighbour> neighbours = new LinkedHashMap<>();
  private ErrorSamples samples;

  /** Room for one neighbour's lanes. */
  private final double[] theirs = new double[3 * LANES];

  /** Of its mean, and then of each sample. */
  private final List<Momentum> shown;

  private Covariance shape = Covariance.ZERO;
  private double averageExcess;
  private int averaged;

  /**
   * Of the latest rows: their leverage, and the same with each as many times as it was overweighed.
   */
  private double leverage;

  private double overweighed;

  Cooperation(Hypothesis track) {
    this.track = track;
    samples = ErrorSamples.of(track.posterior(), seed(track.step));
    shown = lanes().stream().map(Momentum::new).toList();
  }

  /**
   * Goes on to the step that the filter has just been taken to, from these of its {@link #lanes}.
   */
  void predict(Transition transition, double density, List<double[]> before) {
    leverage /= 2;
    overweighed /= 2;
    long step = track.step;
    samples = samples.predict(transition, density, seed(step));
    for (int lane = 0; lane < shown.size(); lane++) {
      // The noise of the motion is in the truth, and so in the error of what is shown too.
      shown
          .get(lane)
          .carry(
              transition,
              before.get(lane),
              lane == 0 ? track.posterior().mean() : samples.whole(lane - 1));
    }
    for (Neighbour neighbour : neighbours.values()) {
      neighbour.couplings.removeIf(
          coupling ->
              coupling.step != ALWAYS
                  && step - coupling.step + coupling.early > TrackSetup.WINDOW - 1 + ON_TIME);
    }
  }

  /** Follows the neighbours' latest beliefs, and says whether any had changed. */
  @SuppressWarnings("ReferenceEquality") // A belief that is the same object has no news.
  boolean revise() {
    double[][] forces = new double[LANES][track.layout.size()];

    boolean changed = false;
    for (Iterator<Neighbour> all = neighbours.values().iterator(); all.hasNext(); ) {
      Neighbour neighbour = all.next();
      Belief now = track.node.contacts.beliefOf(neighbour.id);
      if (now != null && now != neighbour.seen) {
        changed |= follow(neighbour, now, forces);
      }
      if (neighbour.couplings.isEmpty()) {
        all.remove();
      }
    }
    if (changed) {
      track.filter.push(forces[0]);
      track.touch();
      for (int sample = 0; sample < ErrorSamples.COUNT; sample++) {
        track.filter.addResponse(forces[1 + sample], samples.inherited(sample));
      }
    }
    return changed;
  }

  /** Adds the forces of a neighbour's new belief, and says whether it still bears on any row. */
  private boolean follow(Neighbour neighbour, Belief now, double[][] forces) {
    double[] moves = theirs;
    neighbour.seen = now;
    neighbour.couplings.removeIf(
        coupling ->
            coupling.step != ALWAYS && (now.born() != coupling.born || !now.covers(coupling.step)));
    for (Coupling coupling : neighbour.couplings) {
      long step = coupling.step == ALWAYS ? now.step() : coupling.step;
      now.lanes(step, coupling.early, moves);
      for (int at = 0; at < moves.length; at++) {
        double place = moves[at];
        moves[at] -= coupling.seen[at];
        coupling.seen[at] = place;
      }
      pull(coupling, moves, Math.max(0, track.step - step), forces);
    }
    return !neighbour.couplings.isEmpty();
  }

  /** Puts the samples through the update that the filter has just made, and notes its couplings. */
  void follow(List<StateRow> rows) {
    double[][] own = new double[ErrorSamples.COUNT][track.layout.size()];
    double[][] inherited = new double[ErrorSamples.COUNT][track.layout.size()];
    double[] borrowed = new double[ErrorSamples.COUNT];
    FleetingFrames fleeting = new FleetingFrames(track.node, rows);
    for (StateRow row : rows) {
      Sighting sighting = row.sighting;
      // Both ends of a row must draw the same noise, or it would push them the same way.
      long draws =
          Mixer.mix(
              track.node.setup.seed(),
              sighting.link().hashCode(),
              sighting.step() + Double.hashCode(sighting.row().early()));
      for (int at = 0; row.kept && at < row.lines.size(); at++) {
        StateRow.Line line = row.lines.get(at);
        borrow(sighting, line, borrowed);
        for (int sample = 0; sample < ErrorSamples.COUNT; sample++) {
          double noise =
              Math.sqrt(line.white())
                  * ((draws >>> (at * ErrorSamples.COUNT + sample) & 1) == 0 ? 1 : -1);
          line.slopes()
              .addTo(
                  own[sample], (noise - line.slopes().times(samples.own(sample))) / line.noise());
          double error = borrowed[sample] + line.slopes().times(samples.inherited(sample));
          line.slopes().addTo(inherited[sample], -error / line.noise());
        }
        double share = track.posterior().variance(line.slopes()) / line.noise();
        leverage += share;
        overweighed += share * Math.max(1, line.white() / line.noise());
        couple(sighting, line, fleeting.slope(row, line));
      }
    }
    for (int sample = 0; sample < ErrorSamples.COUNT; sample++) {
      track.filter.addResponse(own[sample], samples.own(sample));
      track.filter.addResponse(inherited[sample], samples.inherited(sample));
    }
  }

  /** How many times its filter understates its own noise, as rows weighed more than that allows. */
  double understatement() {
    return leverage > 0 ? overweighed / leverage : 1;
  }

  /** By how much its error exceeds what its own noise alone would make. Call it once a step. */
  Covariance inherited() {
    double[] products = new double[Symmetric3.SIZE];
    double excess = 0;
    for (int sample = 0; sample < ErrorSamples.COUNT; sample++) {
      Point error = track.layout.point(samples.inherited(sample), 0);
      Symmetric3.addOuter(products, 0, 1.0 / ErrorSamples.COUNT, error.x(), error.y(), error.z());
      excess +=
          error.dot(error.plus(track.layout.point(samples.own(sample), 0).times(2)))
              / ErrorSamples.COUNT;
    }
    double share =
        Math.min(1, Math.max(1.0 / ++averaged, track.node.setup.seconds() / AVERAGE_SECONDS));
    shape = shape.times(1 - share).plus(Symmetric3.covariance(products).times(share));
    averageExcess += share * (excess - averageExcess);
    // An error that grows, as a group's does when it has lost its anchors, must not be averaged
    // away.
    double size = Math.max(0, Math.max(averageExcess, excess / 2));
    return shape.trace() > 0 ? shape.times(size / shape.trace()) : Covariance.ZERO;
  }

  /** Its mean, and then each sample of that's error. */
  List<double[]> lanes() {
    List<double[]> lanes = new ArrayList<>(List.of(track.posterior().mean()));
    IntStream.range(0, ErrorSamples.COUNT).mapToObj(samples::whole).forEach(lanes::add);
    return lanes;
  }

  /** The same as it shows them next. */
  List<double[]> show() {
    List<double[]> lanes = lanes();
    double inStep = track.node.setup.lockstep() ? track.node.contacts.promptShare() : 0;
    // Polyak's best gain is stable only while each node answers its neighbours' last move.
    double gain = track.node.setup.lockstep() ? 1 + Momentum.KEPT * inStep : DEVICE_GAIN;
    boolean restart = shown.get(0).overshoots(lanes.get(0), track.layout.axes(), inStep);
    for (int lane = 0; lane < lanes.size(); lane++) {
      lanes.set(lane, shown.get(lane).next(lanes.get(lane), restart, gain));
    }
    return lanes;
  }

  /** Whether what it would show next differs enough from the last to be worth a message. */
  boolean hasNews() {
    return shown.get(0).nextMove(track.posterior().mean(), track.layout.axes())
        > NEWS_SIGMAS * Math.sqrt(track.posterior().trace(0, track.layout.axes()));
  }

  /** Writes what each sample of the neighbours' errors adds to an equation. */
  private void borrow(Sighting row, StateRow.Line line, double[] errors) {
    Arrays.fill(errors, 0);
    for (int party = 0; party < row.parties(); party++) {
      Belief belief = party == row.self() ? null : row.other(party).belief();
      if (belief != null) {
        belief.lanes(row.step(), early(row), theirs);
        for (int sample = 0; sample < errors.length; sample++) {
          errors[sample] += line.linear().byParty()[party].dot(Point.at(theirs, 3 + 3 * sample));
        }
      }
    }
  }

  private void couple(Sighting row, StateRow.Line line, Point own) {
    for (int party = 0; party < row.parties(); party++) {
      Belief belief = party == row.self() ? null : row.other(party).belief();
      if (belief != null) {
        long step = !track.layout.moves() && belief.isStill() ? ALWAYS : row.step();
        double[] stiffness =
            coupling(row.id(party), step, step == ALWAYS ? 0 : early(row), belief).stiffness;
        Point far = line.linear().byParty()[party].times(-1 / line.noise());
        for (int entry = 0; entry < stiffness.length; entry++) {
          stiffness[entry] += own.get(entry / 3) * far.get(entry % 3);
        }
      }
    }
  }

  private double early(Sighting row) {
    return row.row().early() / track.node.setup.seconds();
  }

  @SuppressWarnings("ReferenceEquality") // A belief that is the same object has no news.
  private Coupling coupling(String id, long step, double early, Belief belief) {
    Neighbour neighbour = neighbours.computeIfAbsent(id, Neighbour::new);
    for (Coupling coupling : neighbour.couplings) {
      if (coupling.step == step && coupling.early == early) {
        return coupling;
      }
    }
    neighbour.seen = neighbour.seen == belief ? belief : null;
    Coupling coupling = new Coupling(step, early, belief);
    neighbour.couplings.add(coupling);
    return coupling;
  }

  private void pull(Coupling coupling, double[] moves, long age, double[][] forces) {
    StateLayout layout = track.layout;
    int later = layout.place(age);
    int earlier = layout.place(age + 1);
    double[] stiffness = coupling.stiffness;
    for (int lane = 0, at = 0; lane < LANES; lane++, at += 3) {
      for (int axis = 0; axis < layout.axes(); axis++) {
        double pulled =
            stiffness[3 * axis] * moves[at]
                + stiffness[3 * axis + 1] * moves[at + 1]
                + stiffness[3 * axis + 2] * moves[at + 2];
        forces[lane][later + axis] += pulled * (1 - coupling.early);
        forces[lane][earlier + axis] += pulled * coupling.early;
      }
    }
  }

  private long seed(long step) {
    return Mixer.mix(track.node.setup.seed(), track.node.id.hashCode(), step);
  }
}
