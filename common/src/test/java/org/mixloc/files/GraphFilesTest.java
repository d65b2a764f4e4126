package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** g2o and PyFG files, as their own projects define them. */
class GraphFilesTest {
  private static final String EDGE = "EDGE_SE2 0 1 1 0 1.5707963267948966 4 0 0 100 0 25\n";
  private static final String UNIT = "1 0 0 0 0 0 1 0 0 0 0 1 0 0 0 400 0 0 400 0 400";

  @TempDir Path folder;

  @Test
  void informationIsInTheMeasuredAxesAndTheFirstPoseIsTheDatum() throws IOException {
    Network network = read("# a note\nVERTEX_SE2 0 5 6 0.5\n\n \r\nVERTEX_SE2\t1 9 9 9 \n" + EDGE);

    assertThat(network.anchor(0)).isEqualTo(new Point(5, 6));
    assertThat(network.guess(1)).isNull();
    assertThat(network.readings(0).attitude(1).rotation().yaw()).isCloseTo(0.5, within(1e-15));
    assertThat(
            network.readings(0).attitude(0).covariance().stream().mapToDouble(it -> it).toArray())
        .containsExactly(new double[] {0.01, 0, 0, 0, 0.25, 0, 0, 0, 0.04}, within(1e-12));
  }

  @Test
  void aQuaternionsInformationIsOfHalfTheAngleAndPyfgsCovarianceOfTheWhole() throws IOException {
    assertThat(read("EDGE_SE3:QUAT 0 1 1 2 3 0 0 0 1 " + UNIT).readings(0).attitude(0).sigma())
        .isCloseTo(0.1, within(1e-12));
    assertThat(
            read("EDGE_SE3:QUAT 7.5 A0 A1 1 2 3 0 0 0 1 " + UNIT).readings(0).attitude(0).sigma())
        .isCloseTo(20, within(1e-12));
  }

  @Test
  void fixOrAPriorTakesThePlaceOfTheFirstPose() throws IOException {
    Network fixed = read("VERTEX_SE2 0 0 0 0\nVERTEX_SE2 1 3 4 1\nFIX 1\n" + EDGE);
    assertThat(Arrays.asList(fixed.anchor(0), fixed.anchor(1)))
        .containsExactly(null, new Point(3, 4));

    Network prior = read(EDGE + "EDGE_PRIOR_SE2 1 3 4 1 1 0 0 1 0 1\n");
    assertThat(prior.anchorCount()).isZero();
    assertThat(prior.readings(1).kind(0)).isEqualTo(Kind.FIX);
  }

  @Test
  void pyfgsVerticesAreTheTruthAsItsFirstPoseSeesIt() throws IOException {
    Network network =
        read(
            """
            VERTEX_SE2 0.1 A0 5 5 1.5707963267948966
            VERTEX_XY L0 5 8
            EDGE_SE2_XY 0.1 A0 L0 3 0 0.25 0 0.25
            EDGE_RANGE 0.1 A0 L0 3.1 0.04
            """);

    assertThat(network.anchor(0)).isEqualTo(Point.ZERO);
    assertThat(network.truth(1).distance(new Point(3, 0))).isLessThan(1e-12);
    assertThat(network.guess(1)).isNull();
    assertThat(new double[] {network.readings(0).sigma(0), network.readings(0).sigma(1)})
        .containsExactly(new double[] {0.5, 0.2}, within(1e-12));
  }

  @Test
  void aSensorsOffsetIsAddedToWhatItSights() throws IOException {
    Network network =
        read(
            "PARAMS_SE3OFFSET 0 1 0 0 0 0 0.7071067811865476 0.7071067811865476\nEDGE_SE3_TRACKXYZ 0 1 0 2 0 0 4 0 0 1 0 1\n");

    assertThat(network.readings(0).vector(0).distance(new Point(1, 2, 0))).isLessThan(1e-12);
    assertThat(network.readings(0).covariance(0).yy()).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void anUnknownRecordAndInformationThatIsNotDefiniteAreNamed() throws IOException {
    assertThat(read(EDGE + "EDGE_SWITCH_PRIOR 9 1 1\nEDGE_SE2 1 2 1 0 0 1 2 0 1 0 1\n").warnings())
        .hasSize(2)
        .anyMatch(it -> it.contains("line 2") && it.contains("'EDGE_SWITCH_PRIOR'"))
        .anyMatch(it -> it.contains("1 edge is not positive definite"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "EDGE_SE2 1 2 1 0|too soon",
        "EDGE_SE2 1 2 1 0 0 1 0 0 1 0 1 7|12 values",
        "EDGE_SE2 1 2 1,5 0 0 1 0 0 1 0 1|'1,5'",
        "EDGE_SE2 1 1 1 0 0 1 0 0 1 0 1|measures itself",
        "EDGE_SE2 1 2 1 0 0 0 0 0 0 0 0|zero or negative",
        "VERTEX_SE3:QUAT 1 0 0 0 0 0 0 1|3-D",
        "FIX 7|no vertex"
      })
  void aBadRecordIsNamed(String record, String message) {
    assertThatThrownBy(() -> read(EDGE + record)).hasMessageContainingAll("line 2", message);
  }

  @Test
  void aGraphIsWrittenAgainAtOtherPoses() throws IOException {
    StringWriter text = new StringWriter();
    WholeFile.g2oOf(read("VERTEX_SE2 1 0 0 0\n" + EDGE))
        .orElseThrow()
        .write(
            id -> Optional.of(new Point(Double.parseDouble(id), 2)), id -> Optional.empty(), text);

    assertThat(text).hasToString("VERTEX_SE2 0 0.0 2.0 0.0\nVERTEX_SE2 1 1.0 2.0 0.0\n" + EDGE);
  }

  private Network read(String text) throws IOException {
    return NetworkReader.read(NetworkFiles.in(Files.writeString(folder.resolve("graph"), text)));
  }
}
