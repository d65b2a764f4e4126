package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.Network;
import org.mixloc.network.Point;

/** A column that the first release passed over counts only where that was a misreading. */
class LaterNamesTest {
  private static final List<Point> ANCHORS =
      List.of(
          new Point(0, 0, 2),
          new Point(10, 0, 5),
          new Point(10, 8, 3),
          new Point(0, 8, 4),
          new Point(4, -3, 1));
  private static final List<Point> TAGS = List.of(new Point(3, 2), new Point(7, 5));

  @TempDir Path path;

  @ParameterizedTest
  @CsvSource({
    "h, true, 5, 3", "quota, true, 4, 3", "Höhe, true, 4, 3",
    "h, false, 5, 2", "quota, false, 4, 2", "Höhe, false, 4, 2",
    "h, true, 3, 2", "Höhe, true, 3, 3", "z, false, 4, 3"
  })
  void theRangesDecideOnHeightsAndElseTheName(
      String name, boolean sloping, int anchors, int dimension) {
    Folder folder = folder(name, anchors, sloping, "rssi", leg -> -70);

    Network network = folder.read();

    assertThat(network.dimension()).isEqualTo(dimension);
    assertThat(network.warnings().stream().anyMatch(it -> it.contains("--columns z=NAME")))
        .isEqualTo(dimension == 2);
    assertThat(NetworkReader.read(folder.files().withColumns(Map.of("z", name))).dimension())
        .isEqualTo(3);
  }

  @Test
  void aFileThatTheFirstReleaseRefusedKeepsAllItsNames() {
    Network network =
        folder("h", 3, true, "rssi", leg -> -70)
            .measurements("Von,Nach,Entfernung\nT,A0,4\nT,A1,8\nT,A2,9\n")
            .read();

    assertThat(network.dimension()).isEqualTo(3);
  }

  @Test
  void bearingsCountIfTheirTrianglesCloseAndAHeadingDoesNot() {
    Network bearings =
        folder("note", 4, false, "bearing", leg -> 1 + Math.atan2(leg.y(), leg.x())).read();
    Network heading = folder("note", 4, false, "bearing", leg -> 1.3).read();

    assertThat(bearings.provenance().orElseThrow().summary()).contains("8 bearings");
    assertThat(Folder.contents(heading))
        .isEqualTo(Folder.contents(folder("note", 4, false, "rssi", leg -> -70).read()));
    assertThat(heading.warnings().get(0)).contains("'bearing'", "--columns azimuth=NAME");
  }

  private Folder folder(
      String third, int anchors, boolean sloping, String extra, ToDoubleFunction<Point> cell) {
    Random noise = new Random(1);
    StringBuilder points = new StringBuilder("id,x,y," + third + "\n");
    StringBuilder rows = new StringBuilder("from,to,distance," + extra + "\n");
    for (int anchor = 0; anchor < anchors; anchor++) {
      Point at = ANCHORS.get(anchor);
      points.append("A%s,%s,%s,%s\n".formatted(anchor, at.x(), at.y(), at.z()));
      for (int tag = 0; tag < TAGS.size(); tag++) {
        Point leg = at.minus(TAGS.get(tag));
        double range =
            (sloping ? leg.norm() : Math.hypot(leg.x(), leg.y())) + 0.01 * noise.nextGaussian();
        rows.append("T%s,A%s,%s,%s\n".formatted(tag, anchor, range, cell.applyAsDouble(leg)));
      }
    }
    return new Folder(path).anchors(points.toString()).measurements(rows.toString());
  }
}
