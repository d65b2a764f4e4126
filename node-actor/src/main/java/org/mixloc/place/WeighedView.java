package org.mixloc.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.mixloc.constraint.LocalView;
import org.mixloc.factor.Factors;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.CueKind;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.protocol.NodeSetup;
import org.mixloc.state.NodeState;

/** A node's view of its neighbours, with the noise of each length and direction in it. */
public final class WeighedView {
  /** A row that gives no length, direction or angle, and so is a cue just as it is. */
  record PlainReading(Kind kind, int first, int second, double value, double sigma, double slack) {
    /** As a cue to the node in this role, among links of this length and places with this error. */
    Cue cueFor(ReadingCue.Role role, Point a, Point b, double reach, double blur) {
      double unit = Models.of(kind).quantity().unit(reach, value);
      return new Cue(
          Cue.Shape.READING,
          a,
          b,
          Point.ZERO,
          value,
          hypot(Math.max(slack, sigma / unit), blur / reach, 0),
          new ReadingCue(kind, role, unit));
    }
  }

  final LocalView view;
  final List<PlainReading> plainReadings = new ArrayList<>(0);
  final int dimension;
  final double cap;

  /** What the blur of a known node is multiplied by in a cue. */
  final double caution;

  private final double[] lengthNoise;
  private final double[] angleNoise;

  /**
   * From the rows that {@code kept} accepts; {@code slack} is a least relative noise, and {@code
   * caution} a factor on blurs.
   */
  public WeighedView(
      NodeState node, IntPredicate kept, Weighting weighting, double slack, double caution) {
    this.caution = caution;
    NodeSetup setup = node.setup();
    Factors table = node.factors();
    Readings rows = node.withoutBias(weighting.bias());
    view = LocalView.of(setup.self(), setup.neighbours(), rows, null, kept);
    cap = weighting.tails().leastCap();
    dimension = setup.dimension();
    lengthNoise = new double[setup.degree()];
    angleNoise = new double[setup.degree()];
    Arrays.fill(lengthNoise, slack);
    Arrays.fill(angleNoise, slack);
    for (int row = 0; row < rows.size(); row++) {
      MeasurementModel model = table.model(row);
      Set<CueKind> cues = model.cues();
      double size = cues.contains(CueKind.ANGLE) ? 1 : model.magnitude(rows, row);
      double sigma = table.sigma(row, weighting) * node.widening(row);
      double relative = size > 0 ? sigma / size : 0;
      if (cues.contains(CueKind.READING) && kept.test(row)) {
        plainReadings.add(
            new PlainReading(
                model.kind(),
                table.firstSlot(row),
                table.secondSlot(row),
                rows.value(row),
                sigma,
                slack));
      }
      if (cues.contains(CueKind.LENGTH) || cues.contains(CueKind.RATIO)) {
        raise(lengthNoise, table, row, relative);
      }
      if (cues.contains(CueKind.DIRECTION) || cues.contains(CueKind.ANGLE)) {
        raise(angleNoise, table, row, relative);
      }
    }
  }

  /** The standard deviation of this slot's length, as a share of it. */
  double lengthNoise(int slot) {
    return lengthNoise[slot];
  }

  double angleNoise(int slot) {
    return angleNoise[slot];
  }

  static double hypot(double first, double second, double third) {
    return Math.sqrt(first * first + second * second + third * third);
  }

  private static void raise(double[] noise, Factors table, int row, double relative) {
    noise[table.firstSlot(row)] = Math.max(noise[table.firstSlot(row)], relative);
    noise[table.secondSlot(row)] = Math.max(noise[table.secondSlot(row)], relative);
  }
}
