package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.factor.Contamination;
import org.mixloc.geometry.Elementary;
import org.mixloc.network.Point;
import org.mixloc.track.filter.Gaussian;
import org.mixloc.track.filter.ModeMixture;
import org.mixloc.track.sighting.Sighting;

/**
 * Updates a hypothesis with some rows, as an iterated Kalman filter does. Each row is judged by a
 * fit of the others in the wary filter, so that no turn makes good rows look like outliers.
 */
final class Correction {
  private static final int MOST_PASSES = 6;

  /** A pass is repeated while its step bends some row by more than this many sigmas. */
  private static final double BEND = 0.3;

  /**
   * What a path that stays blocked costs a row, in the logarithm of its density, if not by much.
   */
  private static final double STILL_BLOCKED = 0.3;

  /** A row of which a fit leaves less than this share is not checked by anything. */
  private static final double UNCHECKED = 1e-6;

  private final Hypothesis track;
  private final Gaussian prior;
  private final List<StateRow> rows = new ArrayList<>();
  private final ModeMixture predicted;
  private Gaussian fit;

  /** Of the kept rows, in the filter and in the wary one. */
  private double logDensity;

  private double waryLogDensity;

  private Correction(Hypothesis track) {
    this.track = track;
    prior = track.filter.centre(track.wary);
    fit = prior;
    predicted = track.filter;
  }

  /** Takes in located rows, and gives those that said anything. */
  static List<StateRow> apply(Hypothesis track, List<Sighting> sightings) {
    Correction correction = new Correction(track);
    correction.iterate(sightings);
    correction.commit();
    return correction.rows;
  }

  private void iterate(List<Sighting> sightings) {
    double[] at = track.posterior().mean();
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      rows.clear();
      track.linearised = track.place(at, 0);
      StateEquations equations = new StateEquations(track, at);
      for (Sighting sighting : sightings) {
        StateRow row = equations.of(sighting);
        if (row != null) {
          rows.add(row);
        }
      }
      reject();
      update();
      double[] next = track.posterior().mean();
      boolean straight = isStraight(at, next);
      track.extent = track.covariance().trace();
      at = next;
      if (straight) {
        break;
      }
    }
  }

  /** Gives the hypothesis the prediction as the kept rows correct it. */
  private void update() {
    List<StateRow.Line> kept = new ArrayList<>();
    rows.stream().filter(row -> row.kept).forEach(row -> kept.addAll(row.lines));
    track.filter = predicted.copy();
    logDensity =
        track.filter.update(
            mode -> {
              double sum = 0;
              for (StateRow.Line line : kept) {
                sum += mode.observe(line.slopes(), line.value(), line.noise());
              }
              return sum;
            });
    track.touch();
  }

  /**
   * Begins with the rows that fit the prediction. It then leaves out the one that is the most
   * likely to be at fault or, if there is none, takes back the one that fits the others best.
   */
  private void reject() {
    boolean robust = track.node.setup.auto().robust();
    fit = prior;
    for (StateRow row : rows) {
      row.kept = false;
      judge(row);
      row.kept = !row.sighting.isRepeated() && (row.logOdds < 0 || !robust);
    }
    for (int changes = 0; ; changes++) {
      fit = prior.copy();
      waryLogDensity = 0;
      for (StateRow row : rows) {
        for (int line = 0; row.kept && line < row.lines.size(); line++) {
          StateRow.Line own = row.lines.get(line);
          waryLogDensity += fit.observe(own.slopes(), own.value(), own.noise() + own.doubt());
        }
      }
      StateRow worst = null;
      StateRow best = null;
      for (StateRow row : rows) {
        judge(row);
        worst = row.kept && row.logOdds > (worst == null ? 0 : worst.logOdds) ? row : worst;
        best =
            !row.kept
                    && !row.sighting.isRepeated()
                    && row.logOdds < (best == null ? 0 : best.logOdds)
                ? row
                : best;
      }
      StateRow changed = worst != null ? worst : best;
      if (changed == null || !robust || changes == 2 * rows.size()) {
        return;
      }
      changed.kept = !changed.kept;
    }
  }

  private void judge(StateRow row) {
    row.squared = 0;
    double variances = 1;
    for (StateRow.Line line : row.lines) {
      double noise = line.noise() + line.doubt();
      double spread = fit.variance(line.slopes());
      double left = Math.max(UNCHECKED, 1 - spread / noise);
      double error = line.error(fit.mean());
      row.squared += error * error / (row.kept ? noise * left : noise + spread);
      variances *= 2 * Math.PI * (row.kept ? noise / left : noise + spread);
    }
    row.logPeak = row.kept ? 0 : -Elementary.log(variances) / 2;
    row.logOdds =
        track.health(row.sighting.link()).errors().logOdds(row.squared, row.freedom, side(row));
  }

  /** Whether the rows are as good as linear from one state to the next. */
  private boolean isStraight(double[] at, double[] next) {
    Point place = track.place(at, 0);
    double move = place.distance(track.place(next, 0));
    double turn = 0;
    for (Variable.FrameTurn frame : track.frames.keySet()) {
      int first = track.layout.indexOf(frame);
      turn = Math.max(turn, frame.in(at, first).distance(frame.in(next, first)));
    }
    for (StateRow row : rows) {
      Point landmark = row.sighting.landmark();
      double length = landmark == null ? Double.POSITIVE_INFINITY : landmark.distance(place);
      for (StateRow.Line line : row.lines) {
        double bend =
            line.linear().byParty()[row.sighting.self()].norm() * move * move / length
                + line.linear().byTurn().norm() * turn * turn;
        if (bend / 2 > BEND * Math.sqrt(line.noise())) {
          return false;
        }
      }
    }
    return true;
  }

  private void commit() {
    // A row that is kept because a neighbour may have turned must be weighed by that too, or the
    // right hypothesis would pay more for it than a wrong one that rejects it.
    boolean anchored = rows.stream().allMatch(row -> row.sighting.isAnchored());
    track.logWeight += anchored ? logDensity : Math.max(logDensity, waryLogDensity);
    boolean isHeld = Support.fitsMost(track);
    for (StateRow row : rows) {
      if (!row.sighting.isRepeated()) {
        LinkHealth health = track.health(row.sighting.link());
        Contamination errors = health.errors();
        double asOutlier = errors.logOutlier(row.squared, row.freedom, side(row));
        // A fault that lasts is no new surprise, if it is a blocked path or other links hold the
        // node.
        if (health.misfits && (isHeld || side(row) > 0)) {
          asOutlier =
              Math.max(
                  asOutlier,
                  -STILL_BLOCKED - Contamination.grossness(row.squared, 1, errors.width()) / 2);
        }
        track.logWeight += row.kept ? errors.logClean(0) : row.logPeak + asOutlier;
      }
    }
    track.wary = fit;
    track.varianceFactor.add(track, rows);
    rows.forEach(this::remember);
  }

  private int side(StateRow row) {
    return row.sighting.side(row.lines.get(0).error(fit.mean()));
  }

  private void remember(StateRow row) {
    LinkHealth health = track.health(row.sighting.link());
    double seconds = (track.step - health.step) * track.node.setup.seconds();
    boolean repeated = row.sighting.isRepeated();
    health.judge(
        track.step,
        seconds,
        repeated ? 0 : Contamination.chance(row.logOdds),
        repeated || row.logOdds > 0);
    health.tooLong = side(row) > 0;
    StateRow.Line first = row.lines.get(0);
    if (first.lasting() != StateLayout.ABSENT && row.kept) {
      double[] state = track.collapsed().mean();
      double[] errors =
          row.lines.stream()
              .mapToDouble(line -> line.error(state) + state[line.lasting()])
              .toArray();
      health.measure(errors, row.freedom, first.white() + Math.max(0, health.lasting), seconds);
    }
    Prediction.want(track, row.sighting, track.step);
  }
}
