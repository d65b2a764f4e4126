package org.mixloc.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Status;

/** Whole networks with a usual mistake get its name; those with other faults get none. */
class UsualMistakesTest {
  private static final SolveOptions SIM =
      SolveOptions.defaults().withFineCovariance(false).withEngine(Engine.SIM);

  @TempDir Path folder;

  @Test
  void turnsThatRunTheOtherWayAreNamed() throws IOException {
    Files.writeString(folder.resolve("anchors.csv"), "id,x,y\nA,0,0\nB,10,0\nC,0,10\n");
    Files.writeString(
        folder.resolve("measurements.csv"),
        "from,to,to2,kind,value\nP,A,,distance,5\nP,B,,distance,8.062\nP,C,,distance,6.708\nA,B,P,turn,-0.9273\nA,P,C,turn,-0.6435\nB,P,A,turn,-0.5191\n");

    Result result =
        Mixloc.solve(
            Mixloc.read(NetworkFiles.in(folder)),
            SolveOptions.defaults().withFineCovariance(false).withEngine(Engine.SIM));

    assertThat(result.warnings()).anyMatch(it -> it.contains("pass --azimuth clockwise"));
  }

  @ParameterizedTest
  @CsvSource({
    "14, DEG, -1, DEG, --azimuth clockwise",
    "14, DEG, 1, GON, --angle-unit deg",
    "14, DEG, -1, GON, --angle-unit deg --azimuth clockwise",
    "14, RAD, 1, DEG, --angle-unit rad"
  })
  void azimuthsThatWereReadWrongly(
      int nodes, AngleUnit real, int sense, AngleUnit assumed, String cure) throws IOException {
    Network network =
        Synthetic.generate(
            nodes,
            Map.of("dimension", "2", "degree", "5", "kinds", "bearing+distance", "noise", "0.3%"));
    Synthetic.write(network, folder);
    StringBuilder text = new StringBuilder("from,to,azimuth,distance\n");
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      for (int row = 0; row < rows.size(); row++) {
        text.append(network.id(node) + "," + network.id(rows.to(row)) + ",");
        if (rows.kind(row).isVector()) {
          double turn = sense * Math.atan2(rows.vector(row).y(), rows.vector(row).x());
          text.append((turn + 2 * Math.PI) % (2 * Math.PI) / real.toRadians(1) + ",\n");
        } else {
          text.append("," + rows.value(row) + "\n");
        }
      }
    }
    Files.writeString(folder.resolve("measurements.csv"), text);

    Result result = Mixloc.solve(Mixloc.read(NetworkFiles.in(folder).withAngleUnit(assumed)), SIM);

    assertThat(result.warnings().get(0)).endsWith("pass " + cure);
    assertThat(result.count(Status.LOCALIZED)).isZero();
  }

  @Test
  void rangesInFeetWithNoUnitStated() throws IOException {
    Result result = solveRoom(new Random(1), 1 / 0.3048, 0);

    assertThat(result.warnings().get(0)).contains("'distance (ft)'", "--anchor-unit m");
  }

  @Test
  void wildRangesAreNotTakenForAMistake() throws IOException {
    Random random = new Random(2);
    for (int room = 0; room < 25; room++) {
      assertThat(solveRoom(random, 1, 0.25).warnings())
          .noneMatch(it -> it.contains("another unit"));
    }
  }

  @Test
  void theResidualsAreMeasuredMinusFitted() {
    Network network =
        Network.builder(2)
            .anchor("A", new Point(0, 0))
            .anchor("B", new Point(3, 4))
            .distance("A", "B", 5.25, 1)
            .distance("A", "loose", 2, 1)
            .build();

    assertThat(Mixloc.solve(network, SIM).residuals(0)).containsExactly(0.25, Double.NaN);
  }

  /** Three tags near the middle of a room of 10 by 8, with an anchor in each corner. */
  private Result solveRoom(Random random, double factor, double wildShare) throws IOException {
    Files.writeString(folder.resolve("anchors.csv"), "id,x,y\nA0,0,0\nA1,10,0\nA2,0,8\nA3,10,8\n");
    StringBuilder text = new StringBuilder("from,to,distance\n");
    for (int tag = 0; tag < 3; tag++) {
      Point place = new Point(3.5 + 3 * random.nextDouble(), 3 + 2 * random.nextDouble());
      for (int at = 0; at < 4; at++) {
        double range =
            place.distance(new Point(at % 2 * 10, at / 2 * 8)) + 0.03 * random.nextGaussian();
        double wild = random.nextDouble() < wildShare ? 8 * random.nextDouble() : 0;
        text.append("T" + tag + ",A" + at + "," + (factor * range + wild) + "\n");
      }
    }
    Files.writeString(folder.resolve("measurements.csv"), text);
    return Mixloc.solve(Mixloc.read(NetworkFiles.in(folder)), SIM);
  }
}
