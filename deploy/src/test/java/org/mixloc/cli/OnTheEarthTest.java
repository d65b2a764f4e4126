package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import net.sf.geographiclib.Geodesic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.network.Geographic;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Point;

/** Runs from latitudes and longitudes to latitudes and longitudes, over 50 km of curved ground. */
class OnTheEarthTest {
  private static final List<Geographic> ANCHORS =
      List.of(
          new Geographic(47.8, 11.2, 620),
          new Geographic(47.85, 11.85, 1400),
          new Geographic(48.25, 11.8, 480),
          new Geographic(48.2, 11.15, 530));
  private static final Geographic TAG = new Geographic(48.17, 11.72, 700);

  @TempDir Path folder;

  @Test
  void aHeightIsAnAltitude() throws IOException {
    solve(
        3,
        anchor ->
            "T,A%s,distance,%s,,,,0.01"
                .formatted(anchor, seenFrom(TAG, ANCHORS.get(anchor)).norm()),
        "--height",
        700);

    assertAtTheTag(3);
    assertThat(folder.resolve("out/positions.geojson"))
        .content()
        .contains("\"coordinates\":[11.2", "\"id\":\"T\",\"status\":\"localized\"");
    List<String> covariance = Files.readAllLines(folder.resolve("out/covariance.csv"));
    assertThat(covariance).hasSize(2).startsWith("id,xx,xy,xz,yy,yz,zz");
    double[] cells =
        Arrays.stream(covariance.get(1).split(","))
            .skip(1)
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(Math.sqrt(cells[0] + cells[3] + cells[5]))
        .isCloseTo(Double.parseDouble(tag().get(5)), within(1e-9));
  }

  @Test
  void aLevelInstrumentStandsOnItsOwnVertical() throws IOException {
    solve(
        3,
        anchor -> {
          Point leg = seenFrom(TAG, ANCHORS.get(anchor));
          return "T,A%s,bearing,,%s,%s,%s,1e-6".formatted(anchor, -leg.y(), leg.x(), leg.z());
        },
        "--axes",
        "level");

    assertAtTheTag(3);
  }

  @Test
  void aRiseIsADifferenceOfAltitudes() throws IOException {
    solve(
        3,
        anchor ->
            anchor == 0
                ? "A0,T,rise,80,,,,0.01"
                : "T,A%s,distance,%s,,,,0.01"
                    .formatted(anchor, seenFrom(TAG, ANCHORS.get(anchor)).norm()));

    assertAtTheTag(3);
  }

  @Test
  void withoutAltitudesDistancesRunAlongTheGround() throws IOException {
    solve(
        2,
        anchor ->
            "T,A%s,distance,%s,,,,0.1".formatted(anchor, alongTheGround(TAG, ANCHORS.get(anchor))));

    assertAtTheTag(2);
  }

  @Test
  void aResultServesAsTheNextRunsGuessInTheSameFolder() throws IOException {
    IntFunction<String> ranges =
        anchor ->
            anchor > 2
                ? ""
                : "T,A%s,distance,%s,,,,0.01"
                    .formatted(anchor, seenFrom(TAG, ANCHORS.get(anchor)).norm());
    solve(3, ranges, "--height", 700);

    solve(3, ranges, "--guess", folder.resolve("out/positions.csv"), "--range-bias", "none");

    assertAtTheTag(3);
  }

  private void solve(int dimension, IntFunction<String> rowToAnchor, Object... options)
      throws IOException {
    StringBuilder anchors = new StringBuilder(dimension == 3 ? "id,lat,lon,alt\n" : "id,lat,lon\n");
    StringBuilder rows = new StringBuilder("from,to,kind,value,x,y,z,sigma\n");
    for (int anchor = 0; anchor < ANCHORS.size(); anchor++) {
      Geographic at = ANCHORS.get(anchor);
      anchors.append(
          "A"
              + anchor
              + ","
              + at.latitude()
              + ","
              + at.longitude()
              + (dimension == 3 ? "," + at.altitude() : "")
              + "\n");
      rows.append(rowToAnchor.apply(anchor)).append('\n');
    }
    Files.writeString(folder.resolve("anchors.csv"), anchors);
    Files.writeString(folder.resolve("measurements.csv"), rows);
    List<Object> words =
        new ArrayList<>(
            List.of("solve", folder, "--engine", "sim", "--out", folder.resolve("out")));
    words.addAll(List.of(options));
    Invocation run = Invocation.of(words.toArray());
    assertThat(run.code()).as(run.err() + run.out()).isZero();
  }

  private void assertAtTheTag(int dimension) throws IOException {
    assertThat(folder.resolve("out/positions.csv"))
        .content()
        .contains(dimension == 3 ? "reason,lat,lon,alt\n" : "reason,lat,lon\n");
    double[] place = tag().stream().skip(dimension + 4).mapToDouble(Double::parseDouble).toArray();
    assertThat(alongTheGround(TAG, new Geographic(place[0], place[1], 0)))
        .isLessThan(dimension == 3 ? 0.01 : 0.1);
    assertThat(Arrays.stream(place).skip(2).boxed())
        .hasSize(dimension - 2)
        .allMatch(it -> Math.abs(it - TAG.altitude()) < 0.01);
  }

  private List<String> tag() throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("out/positions.csv"));
    return List.of(lines.get(lines.size() - 1).split(",", -1));
  }

  /** East, north and up at the first place, which are not the network's axes. */
  private static Point seenFrom(Geographic station, Geographic target) {
    return Georeference.about(List.of(station), 3, LengthUnit.M).local(target);
  }

  private static double alongTheGround(Geographic one, Geographic other) {
    return Geodesic.WGS84.Inverse(
            one.latitude(), one.longitude(), other.latitude(), other.longitude())
        .s12;
  }
}
