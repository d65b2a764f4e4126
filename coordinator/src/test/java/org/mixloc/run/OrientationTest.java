package org.mixloc.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Mixloc;
import org.mixloc.api.NodeResult;
import org.mixloc.api.Orientation;
import org.mixloc.api.ResultFiles;
import org.mixloc.geometry.Rotation;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/**
 * The frames that {@code auto} finds, against those of the same network with no noise. The property
 * {@code seeds} makes a survey of it, from {@code firstSeed} on, and {@code recipe} adds settings.
 */
class OrientationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "kinds=position",
        "kinds=bearing",
        "kinds=pose",
        "kinds=pose+bearing dimension=2",
        "kinds=position dimension=2 sigma=false",
        "kinds=bearing dimension=2 shape=cloud",
        "kinds=position axes=level setups=2"
      })
  void errorsAreTheSizeOfTheirSigmas(String settings) {
    DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
    int first = Integer.getInteger("firstSeed", 1);
    for (int seed = first; seed < first + Integer.getInteger("seeds", 3); seed++) {
      String recipe =
          "nodes=40 "
              + settings
              + " "
              + System.getProperty("recipe", "anchors=8")
              + " seed="
              + seed;
      Network exact = Runs.network(recipe + " noise=0");
      for (NodeResult node : Mixloc.solve(Runs.network(recipe), Runs.SIM).nodes()) {
        for (Orientation found : node.orientations()) {
          Quaternion truth = trueRotation(exact, exact.indexOf(node.id()), found.setup());
          squares.accept(
              Math.pow(found.rotation().after(truth.inverse()).turn().norm() / found.sigma(), 2));
        }
      }
    }
    if (System.getProperty("seeds") != null) {
      System.out.printf(
          "%s: RMS %.3f of %d%n", settings, Math.sqrt(squares.getAverage()), squares.getCount());
    }
    assertThat(squares.getCount()).isGreaterThan(30);
    assertThat(Math.sqrt(squares.getAverage())).isBetween(0.8, 1.25);
  }

  @Test
  void aFileHasTheSetUpsThatAreFixedAndNoOthers(@TempDir Path out) throws IOException {
    Quaternion turn = Quaternion.about(new Point(0.3, -1, 2));
    NetworkBuilder network = Network.builder(3);
    List<Point> posts =
        List.of(Point.ZERO, new Point(9, 0, 0), new Point(0, 9, 0), new Point(0, 0, 9));
    for (int post = 0; post < posts.size(); post++) {
      network.anchor("a" + post, posts.get(post));
      network.setup(Setup.PLAIN.withName(post < 3 ? "three" : "lone"));
      network.position(
          "tag", "a" + post, turn.inverse().apply(posts.get(post).minus(new Point(2, 3, 4))), 0.01);
    }

    ResultFiles.write(Mixloc.solve(network.build(), Runs.SIM), out);

    List<String> lines = Files.readAllLines(out.resolve("orientations.csv"));
    assertThat(lines).hasSize(2).first().isEqualTo("id,setup,qx,qy,qz,qw,sigma");
    assertThat(lines.get(1)).startsWith("tag,three,");
    assertThat(
            Stream.of(lines.get(1).split(","))
                .skip(2)
                .limit(4)
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {turn.x(), turn.y(), turn.z(), turn.w()}, within(1e-5));
  }

  private static Quaternion trueRotation(Network exact, int node, String setup) {
    Readings rows = exact.readings(node);
    double[] sums = new double[9];
    for (int row = 0; row < rows.size(); row++) {
      if (rows.setup(row).name().equals(setup)) {
        Rotation.addPair(
            sums, 0, 1, rows.vector(row), exact.truth(rows.to(row)).minus(exact.truth(node)));
      }
    }
    return Rotation.bestFor(sums, exact.dimension()).quaternion();
  }
}
