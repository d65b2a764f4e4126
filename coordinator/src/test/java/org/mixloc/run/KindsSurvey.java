package org.mixloc.run;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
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
 * central fit. Its arguments are settings for all, such as {@code nodes=216 seed=2}, and then
 * perhaps {@code --} and recipes in place of its own.
 */
public final class KindsSurvey {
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

  private KindsSurvey() {}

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

  public static void main(String[] arguments) {
    List<String> given = List.of(arguments);
    int split = given.contains("--") ? given.indexOf("--") : given.size();
    SolveOptions options = Runs.SIM.withFineCovariance(true).withRangeBias(RangeBias.NONE);
    for (String recipe : split < given.size() ? given.subList(split + 1, given.size()) : RECIPES) {
      Result result =
          Mixloc.solve(
              Runs.network((String.join(" ", given.subList(0, split)) + " " + recipe).strip()),
              options);
      Comparison found = compare(result);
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
  }
}
