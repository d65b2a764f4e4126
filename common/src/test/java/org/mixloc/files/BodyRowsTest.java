package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.Attitude;
import org.mixloc.network.Axes;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** Poses, odometry and velocities, from their cells to their rows. */
class BodyRowsTest {
  private static final String HEADER = "time,from,to,kind,x,y,yaw,sigma,sigma_angle,axes\n";

  @TempDir Path path;

  @Test
  void odometryAndVelocityNameNoTarget() {
    Readings rows =
        first(HEADER + "0,R,,odometry,0.2,0.1,0.5,0.02,0.01,world\n0,R,,velocity,1,2,,,,world\n");
    assertThat(rows.kind(0)).isEqualTo(Kind.ODOMETRY);
    assertThat(rows.vector(0)).isEqualTo(new Point(0.2, 0.1));
    assertThat(rows.setup(0)).isEqualTo(Setup.PLAIN);
    assertThat(rows.attitude(0).rotation().yaw()).isCloseTo(0.5, within(1e-15));
    assertThat(rows.attitude(0).sigma()).isEqualTo(0.01);
    assertThat(rows.kind(1)).isEqualTo(Kind.VELOCITY);
    assertThat(rows.to(1)).isEqualTo(Readings.NO_TARGET);
    assertThat(rows.setup(1).axes()).isEqualTo(Axes.WORLD);
    assertThat(rows.attitude(1)).isNull();
  }

  @Test
  void aYawHasItsColumnsUnitAndSoHasItsSigma() {
    Attitude attitude =
        first("time,from,kind,x,y,yaw (deg),sigma_angle\n0,R,odometry,1,0,90,1.8\n").attitude(0);
    assertThat(attitude.rotation().yaw()).isCloseTo(Math.PI / 2, within(1e-15));
    assertThat(attitude.sigma()).isCloseTo(Math.PI / 100, within(1e-15));
  }

  @Test
  void aJsonLineOfOdometryNeedsNoKeyForATarget() {
    Readings rows =
        first("{\"time\":0,\"from\":\"R\",\"kind\":\"odometry\",\"x\":1,\"y\":0,\"yaw\":0}\n");
    assertThat(rows.kind(0)).isEqualTo(Kind.ODOMETRY);
    assertThat(rows.attitude(0).sigma()).isNaN();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,R,,odometry,1,0,,,,|'yaw' is missing",
        "0,R,,odometry,1,0,90,,,|--angle-unit deg",
        "0,R,A,odometry,1,0,0,,,|motion of its own node",
        "0,R,A,pose,1,0,0,0.1,-1,|sigma_angle is -1"
      })
  void aBadCellIsNamed(String row, String message) {
    assertThatThrownBy(() -> first(HEADER + row + "\n")).hasMessageContainingAll("line 2", message);
  }

  @Test
  void solveSendsALogOfMotionToTrack() throws IOException {
    Files.writeString(path.resolve("truth.csv"), "time,id,x,y\n0,R,1,1\n1,R,2,3\n");
    NetworkFiles files = new Folder(path).measurements(HEADER + "0,R,,velocity,1,2,,,,\n").files();
    assertThatThrownBy(() -> NetworkReader.read(files))
        .hasMessageContainingAll("line 2", "use track");
  }

  @Test
  void aPoseInSpaceIsWrittenAndReadBack() {
    Quaternion rotation = Quaternion.about(new Point(0.3, -2, 1));
    NetworkWriter.write(
        Network.builder(3)
            .anchor("A", Point.ZERO)
            .pose("A", "B", new Point(1, 2, 3), rotation, 0.1, 0.02)
            .build(),
        path);
    Readings rows = NetworkReader.read(NetworkFiles.in(path)).readings(0);
    assertThat(rows.vector(0)).isEqualTo(new Point(1, 2, 3));
    assertThat(rows.attitude(0).sigma()).isEqualTo(0.02);
    assertThat(rows.attitude(0).rotation().turn().distance(new Point(0.3, -2, 1)))
        .isLessThan(1e-14);
  }

  @Test
  void whatIsNoRotationIsRefused() {
    Quaternion halved = new Quaternion(0, 0, 0, 0.5);
    assertThatThrownBy(() -> Network.builder(3).pose("A", "B", Point.ZERO, halved, 1, 1))
        .hasMessageContaining("length 0.5");
  }

  private Readings first(String text) {
    List<Readings> rows = new ArrayList<>();
    try (LogFiles log = LogFiles.open(new Folder(path).measurements(text).files())) {
      log.read(
          Heard.sink(
              (time, moment) -> rows.add(moment.readings(moment.indexOf("R"))), problem -> {}));
    }
    return rows.get(0);
  }
}
