package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.track.filter.MotionModes;
import org.mixloc.track.filter.SparseRow;
import org.mixloc.track.filter.Transition;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;

/** Takes a hypothesis to the next step: the factors of motion, of decay and of the priors. */
final class Prediction {
  /** For how long a link's error persists. */
  static final double PERSISTENCE_SECONDS = 5;

  /** Every link is taken to have a lasting error of at least this share of its noise. */
  private static final double LEAST_LASTING = 0.15;

  /** A fit hides some of the links' errors, but is not taken to hide more than this share. */
  private static final double MOST_HIDDEN = 0.75;

  /** A state holds at most so many numbers of links' errors. */
  private static final int MOST_LINK_NUMBERS = 24;

  /** A bias or a scalar drifts by its prior's sigma in this long, and is forgotten if unused. */
  private static final double DRIFT_SECONDS = 3_600;

  /** By its angles: the variance of each for a frame that is new. */
  private static final double NEW_FRAME = 1;

  private static final double NEW_BODY = 0.25;

  private final Hypothesis track;
  private final Circumstances node;
  private final StateLayout before;
  private final List<Sighting> rows;
  private final @Nullable Odometry odometry;
  private final double[] mean;
  private final Map<Variable.FrameTurn, Quaternion> frames = new LinkedHashMap<>();
  private final double seconds;
  private final StateLayout after;
  private final Transition transition;

  private Prediction(
      Hypothesis track, long step, List<Sighting> rows, @Nullable Odometry odometry) {
    this.track = track;
    this.rows = rows;
    this.odometry = odometry;
    node = track.node;
    before = track.layout;
    mean = track.posterior().mean();
    seconds = (step - track.step) * node.setup.seconds();
    boolean moves = node.moves && node.axes() > 0;
    boolean cooperates = moves && node.contacts.includeFree() && step == track.step + 1;
    int window = cooperates ? Math.min(TrackSetup.WINDOW, before.window() + 1) : 1;
    after = StateLayout.of(node.axes(), window, moves, variablesAt(step));
    transition = new Transition(after.size());
  }

  /** A hypothesis that the node is about here, and that knows nothing else. */
  static Hypothesis begin(
      Circumstances node, long step, Point place, Covariance spread, List<Sighting> rows) {
    Hypothesis track = new Hypothesis(node, step);
    Prediction prediction = new Prediction(track, step, rows, null);
    double speed = node.hardestAcceleration();
    StateLayout layout = prediction.after;
    for (int axis = 0; axis < layout.axes(); axis++) {
      prediction.transition.set(axis, null, place.get(axis), spread.get(axis, axis));
      if (layout.moves()) {
        prediction.transition.set(layout.velocity() + axis, null, 0, speed * speed);
      }
    }
    prediction.finish(step, place);
    return track;
  }

  /** Goes on to a later step, with the variables that its rows call for. */
  static void advance(
      Hypothesis track, long step, List<Sighting> rows, @Nullable Odometry odometry) {
    Prediction prediction = new Prediction(track, step, rows, odometry);
    Point place =
        track.place().plus(track.layout.velocity(prediction.mean).times(prediction.seconds));
    prediction.move(place);
    prediction.finish(step, place);
  }

  /** Notes the variables that a located row calls for. A state takes them up at its next step. */
  static void want(Hypothesis track, Sighting row, long step) {
    Circumstances node = track.node;
    if (row.angles() > 0 && !row.isMotion()) {
      Variable.FrameTurn frame = node.frameOf(row);
      track.wanted.put(frame, step);
      if (!frame.lasts() && row.row().early() > 0) {
        track.wanted.put(new Variable.Spin(frame), step);
      }
    }
    if (!row.isMotion()) {
      RowBiases.of(node, row).forEach(bias -> track.wanted.put(bias, step));
      Circumstances.scalarsOf(row).forEach(scalar -> track.wanted.put(scalar, step));
      Variable error = node.errorOf(row);
      if (error != null) {
        track.wanted.put(error, step);
      }
    }
  }

  private List<Variable> variablesAt(long step) {
    long linkMemory = node.setup.steps(3 * PERSISTENCE_SECONDS, TrackSetup.WINDOW);
    long memory = node.setup.steps(DRIFT_SECONDS, 1);
    track.links.values().removeIf(health -> step - Math.max(health.step, track.born) > linkMemory);
    track
        .wanted
        .entrySet()
        .removeIf(
            entry -> {
              Variable variable = entry.getKey();
              boolean fleeting =
                  variable instanceof Variable.Spin
                      || (variable instanceof Variable.FrameTurn frame && !frame.lasts());
              return fleeting
                  || step - entry.getValue()
                      > (variable instanceof Variable.LinkError ? linkMemory : memory);
            });
    rows.stream().filter(Sighting::isLocated).forEach(row -> want(track, row, step));
    List<Variable> variables = new ArrayList<>();
    int linkNumbers = 0;
    for (Variable variable : track.wanted.keySet()) {
      linkNumbers += variable instanceof Variable.LinkError ? variable.size() : 0;
      boolean kept =
          variable instanceof Variable.FrameTurn frame
              ? !frame.isBody() && (track.frames.containsKey(frame) || !rowsIn(frame).isEmpty())
              : !(variable instanceof Variable.LinkError) || linkNumbers <= MOST_LINK_NUMBERS;
      if (kept) {
        variables.add(variable);
      }
    }
    if (node.hasOdometry) {
      variables.add(node.body());
    }
    if (track.markStep != Long.MIN_VALUE && node.moves) {
      variables.add(new Variable.OdometryMark(node.axes()));
    }
    return variables;
  }

  private void move(Point predicted) {
    BiasShift was = BiasShift.at(track.linearised, node.rangeAnchors, after.axes());
    BiasShift is = BiasShift.at(predicted, node.rangeAnchors, after.axes());
    for (int axis = 0; axis < after.axes(); axis++) {
      SparseRow place = SparseRow.of(axis);
      if (after.moves()) {
        place.add(before.velocity() + axis, seconds);
        transition.set(after.velocity() + axis, SparseRow.of(before.velocity() + axis), 0, 0);
      }
      double constant = 0;
      for (Variable bias : BiasAverage.BIASES) {
        int index = before.indexOf(bias);
        if (index != StateLayout.ABSENT) {
          double slope = is.by(bias).minus(was.by(bias)).get(axis);
          place.add(index, slope);
          constant -= slope * mean[index];
        }
      }
      transition.set(axis, place, constant, 0);
      for (int age = 1; age < after.window(); age++) {
        transition.set(after.place(age) + axis, SparseRow.of(before.place(age - 1) + axis), 0, 0);
      }
    }
    if (after.moves()) {
      transition.accelerate(0, after.velocity(), after.axes(), seconds);
    }
  }

  private void finish(long step, Point place) {
    after.others().forEach((variable, first) -> carry(variable, first, place));
    MotionModes modes = node.modes();
    List<double[]> lanes = track.cooperation == null ? List.of() : track.cooperation.lanes();
    double density = track.filter.density();
    track.filter = track.filter.predict(transition, modes);
    track.wary = transition.apply(track.wary, modes.mostAgile());
    if (odometry != null) {
      double early = odometry.row().row().early();
      double took =
          track.markStep == Long.MIN_VALUE
              ? 0
              : (step - track.markStep) * node.setup.seconds() + track.markEarly - early;
      track.turnRate = took > 0 ? odometry.turn().turn().times(1 / took) : Point.ZERO;
      track.markStep = step;
      track.markEarly = early;
    }
    track.varianceFactor.age(seconds);
    track.step = step;
    track.linearised = place;
    track.layout = after;
    track.arrival = transition;
    track.frames = frames;
    track.merged = false;
    track.touch();
    if (track.cooperation != null) {
      track.cooperation.predict(transition, density, lanes);
    }
  }

  private void carry(Variable variable, int first, Point place) {
    int old = before.indexOf(variable);
    if (variable instanceof Variable.FrameTurn frame) {
      turn(frame, first, old, place);
    } else if (variable instanceof Variable.OdometryMark && track.markStep == track.step) {
      for (int axis = 0; axis < variable.size(); axis++) {
        transition.set(
            first + axis, SparseRow.of(axis).add(before.velocity() + axis, -track.markEarly), 0, 0);
      }
    } else if (variable instanceof Variable.LinkError error) {
      double kept = old == StateLayout.ABSENT ? 0 : Elementary.exp(-seconds / PERSISTENCE_SECONDS);
      keep(variable, first, old, kept, (1 - kept * kept) * lastingVariance(error.link()));
    } else if (variable instanceof Variable.OdometryMark) {
      keep(variable, first, old, 1, 0);
    } else {
      double share = old == StateLayout.ABSENT ? 1 : seconds / DRIFT_SECONDS;
      keep(variable, first, old, 1, share * node.priorVariance(variable));
    }
  }

  private void keep(Variable variable, int first, int old, double share, double variance) {
    for (int at = 0; at < variable.size(); at++) {
      transition.set(
          first + at,
          old == StateLayout.ABSENT ? null : new SparseRow().add(old + at, share),
          0,
          variance);
    }
  }

  /** A frame's turn goes into its nominal rotation, so that it stays small. */
  private void turn(Variable.FrameTurn frame, int first, int old, Point place) {
    Quaternion rotation = track.rotation(frame, mean);
    if (rotation == null || (!frame.isBody() && mostMisfit(frame))) {
      frames.put(frame, frame.isBody() ? Quaternion.IDENTITY : fit(frame, place));
      keep(frame, first, StateLayout.ABSENT, 0, frame.isBody() ? NEW_BODY : NEW_FRAME);
      return;
    }
    boolean driven = frame.isBody() && odometry != null;
    frames.put(
        frame,
        odometry != null && driven ? rotation.after(odometry.turn()).unit() : rotation.unit());
    for (int at = 0; at < frame.size(); at++) {
      transition.set(
          first + at,
          SparseRow.of(old + at),
          -mean[old + at],
          odometry != null && driven ? odometry.turnVariance() : 0);
    }
  }

  /** Whether a set-up seems to have been turned. */
  private boolean mostMisfit(Variable.FrameTurn frame) {
    List<Sighting> own = rowsIn(frame);
    return 2 * own.stream().filter(row -> track.health(row.link()).misfitRows > 1).count()
        > own.size();
  }

  /** The rotation that fits the directions of a frame's rows best, which is Wahba's problem. */
  private Quaternion fit(Variable.FrameTurn frame, Point place) {
    double[] sums = new double[9];
    for (Sighting row : rowsIn(frame)) {
      Rotation.addPair(
          sums, 0, 1, row.reading().vector(0).unit(), row.other(1).place().minus(place).unit());
    }
    return Rotation.bestFor(sums, frame.size() == 3 ? 3 : 2).quaternion();
  }

  private List<Sighting> rowsIn(Variable.FrameTurn frame) {
    return rows.stream()
        .filter(
            row ->
                row.angles() > 0
                    && !row.isMotion()
                    && row.isLocated()
                    && node.frameOf(row).equals(frame))
        .toList();
  }

  /** A link's own lasting error, or that of a usual link with the part that a fit hides. */
  private double lastingVariance(LinkKey link) {
    long links =
        after.others().keySet().stream().filter(Variable.LinkError.class::isInstance).count();
    double shown =
        NoiseLevels.MEDIAN_SQUARE * (1 - Math.min(MOST_HIDDEN, (double) after.axes() / links));
    double least = LEAST_LASTING * node.noise.of(link.group());
    return Math.max(
        least * least,
        Math.max(
            node.noise.lasting(link.group()) / shown,
            track.health(link).lasting(node.noise.of(link.group()))));
  }
}
