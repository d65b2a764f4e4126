package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.RangeBias;
import org.mixloc.api.Result;
import org.mixloc.api.SolveOptions;
import org.mixloc.network.Network;
import org.mixloc.network.Point;
import org.mixloc.network.Status;

/**
 * Solves generated networks of every kind, alone and mixed, from no guess, and holds each against a
 * central fit. It runs only by name; {@code -Dsettings} goes before each recipe, and {@code
 * -Drecipes} replaces them, with semicolons between.
 */
class KindsSurvey {
  static final List<String> RECIPES =
      List.of(
          "kinds=fix anchors=0",
          "kinds=fix+distance anchors=0 fix-sigma=2",
          "kinds=distance:7,fix+distance anchors=0 fix-sigma=0.3 elongation=3",
          "kinds=horizontal+rise",
          "kinds=distance+rise",
          "kinds=distance,horizontal",
          "kinds=turn dimension=2",
          "kinds=turn+distance",
          "kinds=azimuth+elevation",
          "kinds=azimuth+elevation+distance setups=2 masts=2 anchors=2",
          "kinds=azimuth+rise axes=world anchors=2",
          "kinds=elevation,distance",
          "kinds=bearing axes=level",
          "kinds=bearing axes=world anchors=2",
          "kinds=bearing dimension=2 setups=2",
          "kinds=position axes=level anchors=2 elongation=4",
          "kinds=position axes=world anchors=1 elongation=4 masts=2",
          "kinds=position setups=3 elongation=4",
          "kinds=distance masts=2",
          "kinds=distance height=1 placement=corners",
          "kinds=distance:15,position axes=world anchors=1",
          "kinds=position,distance,bearing,angle,ratio,difference,fix+distance,rise,horizontal,turn,azimuth,elevation axes=level masts=1");

  /**
   * How a run compares with the central fit, over its localized nodes.
   *
   * @param ratio of their RMSE
   * @param mahalanobis the mean squared distance of the truth, per free coordinate
   * @param worstCovariance the largest relative error of a covariance, in Frobenius norm
   */
  record Comparison(
      int localized, int free, double ratio, double mahalanobis, double worstCovariance) {}

  static Comparison compare(Result result) {
    Network network = result.network();
    CentralSolver central = new CentralSolver(network);
    double ours = 0;
    double theirs = 0;
    double distances = 0;
    int coordinates = 0;
    double worst = 0;
    for (NodeResult found : Runs.localized(result)) {
      int node = network.indexOf(found.id());
      Point error = found.position().orElseThrow().minus(network.truth(node));
      ours += error.dot(error);
      theirs += Math.pow(central.position(node).distance(network.truth(node)), 2);
      SimpleMatrix covariance = CentralSolver.matrix(found.covariance().orElseThrow());
      SimpleMatrix vector = new SimpleMatrix(new double[] {error.x(), error.y(), error.z()});
      distances += vector.dot(covariance.pseudoInverse().mult(vector));
      coordinates +=
          (int) IntStream.range(0, 3).filter(axis -> covariance.get(axis, axis) > 0).count();
      worst =
          Math.max(
              worst,
              covariance.minus(central.covariance(node)).normF()
                  / central.covariance(node).normF());
    }
    return new Comparison(
        result.count(Status.LOCALIZED),
        network.size() - network.anchorCount(),
        Math.sqrt(ours / theirs),
        distances / coordinates,
        worst);
  }

  @Test
  void everyKindMatchesACentralFit() {
    String settings = System.getProperty("settings", "nodes=125");
    SolveOptions options = Runs.SIM.withFineCovariance(true).withRangeBias(RangeBias.NONE);
    DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
    for (String recipe : System.getProperty("recipes", String.join(";", RECIPES)).split(";", -1)) {
      Result result = Mixloc.solve(Runs.network(settings + " " + recipe), options);
      Comparison found = compare(result);
      distances.accept(found.mahalanobis);
      assertThat(found.localized).as(recipe).isEqualTo(found.free);
      assertThat(found.ratio).as(recipe).isLessThan(1.02);
      System.out.printf(
          Locale.ROOT,
          "%3d/%3d  ratio %.4f  Mahalanobis %.2f  covariance %.3f  %5d rounds %4.1f s  %s%n",
          found.localized,
          found.free,
          found.ratio,
          found.mahalanobis,
          found.worstCovariance,
          result.rounds(),
          result.seconds(),
          recipe);
      Stream.concat(result.warnings().stream(), result.nodes().stream().map(NodeResult::reason))
          .filter(line -> !line.isEmpty())
          .distinct()
          .forEach(line -> System.out.println("    " + line));
    }
    System.out.printf(Locale.ROOT, "Mahalanobis %.2f in the mean%n", distances.getAverage());
    assertThat(distances.getAverage()).isBetween(0.75, 1.25);
  }
}
