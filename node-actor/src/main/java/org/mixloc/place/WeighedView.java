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
  private final double[] lengthNoise;
  private final double[] angleNoise;

  /** From the rows that {@code kept} accepts; {@code slack} is a least relative noise. */
  public WeighedView(
      NodeSetup setup, Factors table, IntPredicate kept, Weighting weighting, double slack) {
    view = LocalView.of(setup.self(), setup.neighbours(), setup.rows(), null, kept);
    dimension = setup.dimension();
    lengthNoise = new double[setup.degree()];
    angleNoise = new double[setup.degree()];
    Arrays.fill(lengthNoise, slack);
    Arrays.fill(angleNoise, slack);
    Readings rows = setup.rows();
    for (int row = 0; row < rows.size(); row++) {
      MeasurementModel model = table.model(row);
      Set<CueKind> cues = model.cues();
      double size = cues.contains(CueKind.ANGLE) ? 1 : model.magnitude(rows, row);
      double relative = size > 0 ? table.sigma(row, weighting) / size : 0;
      if (cues.contains(CueKind.READING) && kept.test(row)) {
        plainReadings.add(
            new PlainReading(
                model.kind(),
                table.firstSlot(row),
                table.secondSlot(row),
                rows.value(row),
                table.sigma(row, weighting),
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
