package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Whitening;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.track.filter.SparseRow;
import org.mixloc.track.sighting.LinearRow;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Thresholds;

/** Turns rows into equations in a hypothesis's variables, linearised at one of its states. */
final class StateEquations {
  private static final double[] NO_SCALARS = {};

  /**
   * Where news comes late, what anchors say spreads too slowly to damp an error that many nodes
   * share. Rows to anchors then weigh up to this many times more.
   */
  private static final double LATE_TRUST = 2;

  private final Hypothesis track;
  private final Circumstances node;
  private final StateLayout layout;
  private final double[] state;
  private final Point velocity;
  private final double density;
  private final double hardest;

  StateEquations(Hypothesis track, double[] state) {
    this.track = track;
    this.state = state;

    node = track.node;
    layout = track.layout;
    velocity = layout.velocity(state);
    density = track.filter.density();

    hardest = node.hardestAcceleration() * node.hardestAcceleration();
  }

  /** Of a located row; null if it says nothing here. */
  @Nullable StateRow of(Sighting row) {
    Quaternion rotation = Quaternion.IDENTITY;
    Variable.FrameTurn frame = row.angles() == 0 ? null : node.frameOf(row);
    double turnVariance = row.row().turnVariance();
    if (frame != null) {
      rotation = track.rotation(frame, state);
      if (rotation == null) {
        return null;
      } else if (frame.isBody()) {
        Point since = track.turnSinceMark(row.row());
        rotation = rotation.after(Quaternion.about(since));
        // While its heading is loose, the rows bend by about that variance.
        double loose = track.turnVariance(frame);
        turnVariance = since.dot(since) + loose * loose;
      } else if (layout.indexOf(new Variable.Spin(frame)) != StateLayout.ABSENT) {
        Point rate = frame.in(state, layout.indexOf(new Variable.Spin(frame)));
        rotation = Quaternion.about(rate.times(-row.row().early())).after(rotation);
      }
    }
    List<StateRow.Line> lines =
        row.isMotion() ? motion(row, frame, rotation) : reading(row, frame, rotation, turnVariance);
    return lines.isEmpty()
        ? null
        : new StateRow(
            row,
            lines,
            row.isMotion() ? lines.size() : Math.min(lines.size(), row.factor().freedom()));
  }

  private List<StateRow.Line> reading(
      Sighting row, Variable.@Nullable FrameTurn frame, Quaternion rotation, double turnVariance) {
    long age = track.step - row.step();
    double back = layout.moves() ? secondsBack(row) : 0;
    // Where the state holds the places on both sides of a row, those are what neighbours revise.
    double between = age + 1 < layout.window() ? back / node.setup.seconds() : 0;
    Point own =
        between > 0
            ? track
                .place(state, age)
                .times(1 - between)
                .plus(track.place(state, age + 1).times(between))
            : track.place(state, age).minus(velocity.times(back));
    double unheld = back * (1 - between) * (1 - between) * back * back / 3;
    Point[] places = row.places(own);
    List<Variable> scalars = Circumstances.scalarsOf(row);
    double[] values =
        scalars.isEmpty() ? NO_SCALARS : scalars.stream().mapToDouble(this::value).toArray();
    List<LinearRow> linears = row.factor().linearise(places, rotation, values, node.setup.earth());
    double length = places.length == 1 ? Double.POSITIVE_INFINITY : places[0].distance(places[1]);
    double extent = extent(row, length);
    Variable.LinkError error = node.errorOf(row);
    int lasting = error == null ? StateLayout.ABSENT : layout.indexOf(error);
    double level = node.level(row);
    double seconds = node.setup.seconds();
    List<StateRow.Line> lines = new ArrayList<>(linears.size());
    for (int at = 0; at < linears.size(); at++) {
      LinearRow linear = linears.get(at);
      Point slope = linear.byParty()[row.self()];
      if (places.length == 1 && slope.equals(Point.ZERO)) {
        continue;
      }
      double gain = slope.dot(slope);

      double bend = Math.max(Circumstances.FINEST * node.linkLength, extent / length);
      double white =
          level * level
              + gain
                  * Circumstances.FINEST
                  * Circumstances.FINEST
                  * node.linkLength
                  * node.linkLength;
      Sum sum = new Sum(linear.residual());
      sum.slopes.add(layout.place(age), slope.times(1 - between), layout.axes());
      sum.noise = white + gain * (bend * bend / 2 + density * unheld);
      sum.doubt = gain * hardest * unheld;
      if (between > 0) {
        sum.slopes.add(layout.place(age + 1), slope.times(between), layout.axes());
      } else if (back > 0) {
        sum.slopes.add(layout.velocity(), slope.times(-back), layout.axes());
      }
      if (frame != null) {
        sum.slopes.add(layout.indexOf(frame), frame.own(linear.byTurn()), frame.size());
        int spin = layout.indexOf(new Variable.Spin(frame));
        if (spin != StateLayout.ABSENT) {
          sum.slopes.add(spin, frame.own(linear.byTurn()).times(-row.row().early()), frame.size());
        }
      }
      if (turnVariance > 0) {
        sum.noise += turnVariance * gain * length * length;
      }
      addOthers(row, linear, sum);
      for (int scalar = 0; scalar < scalars.size(); scalar++) {
        sum.slope(scalars.get(scalar), linear.byScalar()[scalar]);
      }
      addBias(row, linear.weight(), places, sum);
      if (!node.selfReliant && row.isAnchored()) {
        // Neighbours that have yet to settle may hold the node off by what they move in a step.
        sum.doubt += gain * hardest * seconds * seconds * seconds / 3;
        sum.trust(1 + LATE_TRUST * (1 - node.contacts.promptShare()));
      }
      int link = lasting == StateLayout.ABSENT ? lasting : lasting + at;
      if (link != StateLayout.ABSENT) {
        sum.slopes.add(link, 1);
        sum.residual += state[link];
        // How long an error lasts is not known, so a row is trusted no further than if it were new.
        sum.noise += track.health(row.link()).lasting(level);
      }
      lines.add(sum.line(white, link, linear));
    }
    return lines;
  }

  /**
   * The variance over which a row curves. A neighbour's error is revised away along the row's
   * slope, unless the two are so near that the slope itself is unknown.
   */
  private double extent(Sighting row, double length) {
    double all = track.extent;
    for (int party = 0; party < row.parties(); party++) {
      all += party == row.self() ? 0 : row.other(party).spread().trace() + row.other(party).doubt();
    }
    return length < Thresholds.DISTINCT_SIGMAS * Math.sqrt(all) ? all : track.extent;
  }

  private static void addOthers(Sighting row, LinearRow linear, Sum sum) {
    for (int party = 0; party < row.parties(); party++) {
      if (party != row.self()) {
        Point slope = linear.byParty()[party];
        sum.noise += Symmetric3.along(row.other(party).spread(), slope);
        sum.doubt += row.other(party).doubt() * slope.dot(slope);
      }
    }
  }

  /** The regressor of the scale is the fitted length: the reading would share the row's noise. */
  private void addBias(Sighting row, double weight, Point[] places, Sum sum) {
    List<Variable> biases = RowBiases.of(node, row);
    if (biases.isEmpty()) {
      sum.residual += weight * row.excess(node.bias, places);
    }
    for (Variable bias : biases) {
      double slope = weight * RowBiases.slopeOf(bias, row, places);
      sum.residual += slope * value(bias);
      sum.slope(bias, slope);
    }
  }

  /** Odometry gives the way from its mark, and a velocity the state's own. */
  private List<StateRow.Line> motion(
      Sighting row, Variable.@Nullable FrameTurn frame, Quaternion rotation) {
    boolean isWay = row.reading().kind(0).isOriented();
    int mark = layout.indexOf(new Variable.OdometryMark(layout.axes()));
    if (!layout.moves() || (isWay && mark == StateLayout.ABSENT)) {
      return List.of();
    }
    double early = (track.step - row.step()) * node.setup.seconds() + row.row().early();
    Point fitted =
        isWay
            ? layout.point(state, 0).minus(velocity.times(early)).minus(layout.point(state, mark))
            : velocity;
    double stated = row.reading().sigma(0) > 0 ? row.reading().sigma(0) : 1;
    Whitening whitening =
        row.reading().covariance(0) == null ? null : Whitening.of(row.reading(), 0, layout.axes());
    Point measured = rotation.apply(row.reading().vector(0));
    double finest = Circumstances.FINEST * node.linkLength / stated;
    double white = node.level(row) * node.level(row) + finest * finest;
    // A motion that the state does not hold has changed the reading by this much, per unit density.
    double drift = (isWay ? early * early * early / 3 : early) / (stated * stated);
    List<StateRow.Line> lines = new ArrayList<>();
    for (int axis = 0; axis < layout.axes(); axis++) {
      Point slope =
          rotation
              .apply(whitening == null ? Point.axis(axis) : whitening.row(axis))
              .times(1 / stated);
      Sum sum = new Sum(slope.dot(fitted.minus(measured)));
      sum.slopes.add(layout.velocity(), isWay ? slope.times(-early) : slope, layout.axes());
      if (isWay) {
        sum.slopes.add(0, slope, layout.axes()).add(mark, slope.times(-1), layout.axes());
      }
      Point byTurn = slope.cross(measured);
      if (frame != null) {
        sum.slopes.add(layout.indexOf(frame), frame.own(byTurn), frame.size());
      }
      sum.noise = white + density * drift;
      sum.doubt = hardest * drift;
      lines.add(
          sum.line(
              white,
              StateLayout.ABSENT,
              new LinearRow(
                  sum.residual, 1 / stated, new Point[] {Point.ZERO}, byTurn, NO_SCALARS)));
    }
    return lines;
  }

  /** From the nearest place that the state holds, back to the time of a row. */
  private double secondsBack(Sighting row) {
    return Math.max(0, track.step - row.step() - layout.window() + 1) * node.setup.seconds()
        + row.row().early();
  }

  private double value(Variable variable) {
    int index = layout.indexOf(variable);
    return index == StateLayout.ABSENT ? 0 : state[index];
  }

  /** An equation, while its terms are being added. */
  private final class Sum {
    final SparseRow slopes = new SparseRow();
    double residual;
    double noise;
    double doubt;

    Sum(double residual) {
      this.residual = residual;
    }

    /** A variable that the state does not hold yet is noise for now. */
    void slope(Variable variable, double slope) {
      int index = layout.indexOf(variable);
      if (index == StateLayout.ABSENT) {
        noise += slope * slope * node.priorVariance(variable);
      } else {
        slopes.add(index, slope);
      }
    }

    /** Weighs it so many times as much, but doubts it no sooner. */
    void trust(double times) {
      doubt += noise - noise / times;
      noise /= times;
    }

    StateRow.Line line(double white, int lasting, LinearRow linear) {
      return new StateRow.Line(
          slopes, slopes.times(state) - residual, white, noise, doubt, lasting, linear);
    }
  }
}
