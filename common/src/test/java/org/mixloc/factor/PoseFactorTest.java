package org.mixloc.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.measurement.Scalars;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Attitude;
import org.mixloc.network.Covariance;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.plugin.End;

/** The equations of rows that bodies measure, against differences of their cost. */
class PoseFactorTest {
  private static final double NUDGE = 1e-6;
  private static final Weighting SQUARES =
      new Weighting(
          Weighting.relative(0.01, 1).scales(), Loss.SQUARES, Tails.NONE, RangeCorrection.NONE);

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theirSlopesAreThoseOfTheCostFarFromAFit(int dimension) {
    Network network =
        Network.builder(dimension)
            .pose("a", "b", point(dimension), rotation(dimension), covariance(dimension))
            .pose("a", "b", point(dimension), rotation(dimension), 0.3, 0.2)
            .position("a", "b", point(dimension), new Covariance(2, 0.5, 0, 1, 0, dimension - 2))
            .fix("a", point(dimension), rotation(dimension), covariance(dimension))
            .build();
    Scalars none = Scalars.neededBy(network);
    Point[] places = {point(dimension), point(dimension)};
    Scalars[] bodies = {none.withBody(rotation(dimension)), none.withBody(rotation(dimension))};
    for (int node = 0; node < 2; node++) {
      for (int word = 0; word < none.width(); word++) {
        End end = End.values()[node];
        int at = word;
        double[] slope = {0};
        residuals(network, places, bodies, node, word, 0)
            .forEachEquation(
                it ->
                    slope[0] +=
                        2
                            * it.residual()
                            * (at < 3 ? it.byPoint(end).get(at) : it.byScalar(end, at - 3)));
        double change =
            residuals(network, places, bodies, node, word, NUDGE).cost()
                - residuals(network, places, bodies, node, word, -NUDGE).cost();
        assertThat(slope[0])
            .as("word %s of %s", word, end)
            .isCloseTo(change / (2 * NUDGE), within(1e-4));
      }
    }
  }

  private static Residuals residuals(
      Network network, Point[] places, Scalars[] bodies, int moved, int word, double by) {
    double[] step = new double[bodies[0].width()];
    step[word] = word == 2 && network.dimension() == 2 ? 0 : by;
    return new Residuals(
        Factors.of(network, 0),
        Sightlines.of(
            network,
            0,
            node -> places[node].plus(Point.at(step, 0).times(node == moved ? 1 : 0)),
            node -> bodies[node].moved(step, node == moved ? 1 : 0)),
        SQUARES);
  }

  private Point point(int dimension) {
    return new Point(
        random.nextGaussian(), random.nextGaussian(), dimension == 3 ? random.nextGaussian() : 0);
  }

  private Quaternion rotation(int dimension) {
    return dimension == 3 ? Quaternion.about(point(3)) : Quaternion.ofYaw(random.nextGaussian());
  }

  private double[][] covariance(int dimension) {
    return RandomMatrices_DDRM.symmetricPosDef(dimension + Attitude.angles(dimension), random)
        .get2DData();
  }
}
