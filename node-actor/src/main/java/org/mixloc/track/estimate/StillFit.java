package org.mixloc.track.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.factor.Loss;
import org.mixloc.geometry.Symmetric3;
import org.mixloc.measurement.Quantity;
import org.mixloc.network.Covariance;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.track.message.TrackSetup;
import org.mixloc.track.sighting.FrameFree;
import org.mixloc.track.sighting.LinearRow;
import org.mixloc.track.sighting.LinkKey;
import org.mixloc.track.sighting.Sighting;
import org.mixloc.verdict.Thresholds;

/**
 * The cost of a node's latest rows as a function of its present place alone. A row counts for less
 * the older it is, as the node may have moved since.
 */
final class StillFit {
  private static final int MOST_STEPS = 25;
  private static final int MOST_HALVINGS = 3;

  /** A descent ends when a step would gain less χ² than this. */
  private static final double SETTLED = 0.01;

  private static final double[] AT_MEANS = {};

  /**
   * A row, made when the node was this far back along its way.
   *
   * @param variance of each coordinate of that
   */
  private record Term(Sighting row, Point back, double variance) {}

  /**
   * The rows at a place.
   *
   * @param cost in which a row may be an outlier
   * @param smooth the cost that a descent lowers
   * @param squares of each row, in its sigmas
   */
  record Trial(
      Point place,
      double cost,
      double smooth,
      double[] squares,
      double[] information,
      Point gradient) {}

  private final Circumstances node;
  private final List<Term> terms = new ArrayList<>();

  /**
   * The fit for a node that moves about so.
   *
   * @param speedVariance of each coordinate of that velocity
   */
  StillFit(
      Circumstances node, List<Sighting> rows, long step, Point velocity, double speedVariance) {
    this.node = node;

    double density =
        node.hardestAcceleration() * node.hardestAcceleration() / Hypotheses.WARY_RATIO;
    for (Sighting row : rows) {
      if (row.step() > step - TrackSetup.WINDOW) {
        row.locate(node.contacts, node.setup.seconds());
      }
    }
    for (Sighting row : FrameFree.of(rows, node.setup.dimension(), node::sigma)) {
      double age = Math.max(0, (step - row.step()) * node.setup.seconds() + row.row().early());
      double variance = (speedVariance + density * age / 3) * age * age;
      if (variance < node.linkLength * node.linkLength) {
        terms.add(new Term(row, velocity.times(age), variance));
      }
    }
  }

  List<Sighting> rows() {
    return terms.stream().map(Term::row).toList();
  }

  /** The links whose rows are outliers at a place. */
  List<LinkKey> misfits(Trial trial) {
    return IntStream.range(0, terms.size())
        .filter(
            row -> trial.squares[row] > Thresholds.outlier(terms.get(row).row.factor().freedom()))
        .mapToObj(row -> terms.get(row).row.link())
        .toList();
  }

  /** The covariance of a place; zero if the rows leave it free. */
  Covariance covariance(Trial trial) {
    return Symmetric3.covariance(Symmetric3.inverse(trial.information, 0, node.axes()));
  }

  /**
   * The bottom of the basin of a place, by Gauss–Newton steps.
   *
   * @param slack a length by which every row is taken to be worse, which smooths basins away
   */
  Trial descend(Point start, double slack) {
    Trial at = at(start, slack);
    for (int step = 0; step < MOST_STEPS && !isSettled(at); step++) {
      Trial next = at;
      Point move = step(at);
      for (int halving = 0; halving < MOST_HALVINGS && !(next.smooth < at.smooth); halving++) {
        next = at(at.place.plus(move), slack);
        // A step along a curved valley leaves it, and the next one comes back.
        next = next.smooth < at.smooth ? next : at(next.place.plus(step(next)), slack);
        move = move.times(1.0 / 3);
      }
      if (!(next.smooth < at.smooth)) {
        break;
      }
      at = next;
    }
    return at;
  }

  /** Whether a place is the bottom of a basin. */
  boolean isSettled(Trial trial) {
    return !(-step(trial).dot(trial.gradient) > SETTLED);
  }

  private Point step(Trial from) {
    double[] inverse =
        Symmetric3.inverse(from.information, 1 / (node.linkLength * node.linkLength), node.axes());
    Point move = Symmetric3.times(inverse, from.gradient).times(-1);
    return move.times(Math.min(1, node.linkLength / Math.max(move.norm(), Double.MIN_NORMAL)));
  }

  Trial at(Point anywhere, double slack) {
    Point place = node.setup.atHeight(anywhere);
    double[] squares = new double[terms.size()];
    double[] information = new double[Symmetric3.SIZE];
    Point gradient = Point.ZERO;
    double cost = 0;
    Loss.CauchySum smooth = new Loss.CauchySum();
    for (int index = 0; index < squares.length; index++) {
      Term term = terms.get(index);
      Sighting row = term.row;
      Point[] places = row.places(place.minus(term.back));
      List<LinearRow> lines =
          row.factor().linearise(places, Quaternion.IDENTITY, AT_MEANS, node.setup.earth());

      double[] residuals = new double[lines.size()];
      double[] variances = new double[lines.size()];
      for (int at = 0; at < residuals.length; at++) {
        LinearRow line = lines.get(at);
        residuals[at] = line.residual() + line.weight() * row.excess(node.bias, places);
        variances[at] = variance(term, line, places, slack);
        squares[index] += residuals[at] * residuals[at] / variances[at];
      }
      int freedom = row.factor().freedom();
      double kept = Loss.CAUCHY.weight(squares[index], freedom, 0);
      cost +=
          LinkHealth.SOUND.cost(
              squares[index], freedom, residuals.length == 0 ? 0 : row.side(-residuals[0]));
      smooth.add(squares[index], freedom);
      for (int at = 0; at < residuals.length; at++) {
        Point slope = lines.get(at).byParty()[row.self()];
        double weight = kept / variances[at];
        Symmetric3.addOuter(information, 0, weight, slope.x(), slope.y(), slope.z());
        gradient = gradient.plus(slope.times(weight * residuals[at]));
      }
    }
    return new Trial(place, cost, smooth.total(), squares, information, gradient);
  }

  private double variance(Term term, LinearRow line, Point[] places, double slack) {
    double length = places.length == 1 ? 0 : places[0].distance(places[1]);
    Sighting row = term.row;
    double level = node.level(row);
    double finest = Circumstances.FINEST * node.linkLength;
    // The slopes grow without bound near a landmark, and must not excuse every residual there.
    double near = Math.min(1, length / node.linkLength + (row.parties() == 1 ? 1 : 0));
    double variance =
        level * level + 2 * node.noise.lasting(row.link().group()) / NoiseLevels.MEDIAN_SQUARE;
    for (int party = 0; party < row.parties(); party++) {
      Point slope = line.byParty()[party];
      double gain =
          slope.dot(slope) * (row.model().quantity() == Quantity.LENGTH ? 1 : near * near);
      variance +=
          gain
              * (party == row.self()
                  ? term.variance
                      + slack * slack
                      + finest * finest
                      + row.row().turnVariance() * length * length
                  : row.other(party).variance());
    }
    List<Variable> scalars = Circumstances.scalarsOf(row);
    for (int scalar = 0; scalar < scalars.size(); scalar++) {
      variance +=
          line.byScalar()[scalar]
              * line.byScalar()[scalar]
              * node.priorVariance(scalars.get(scalar));
    }
    return Math.max(variance, Double.MIN_NORMAL);
  }
}
