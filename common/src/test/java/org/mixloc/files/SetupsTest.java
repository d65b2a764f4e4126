package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Axes;
import org.mixloc.network.Azimuth;
import org.mixloc.network.Covariance;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

/** The kinds and columns that say more than who measured what. */
class SetupsTest {
  private static final String SOLID = "id,x,y,z\nA,0,0,0\nB,30,0,1\nÇ,0,40,2\n";
  private static final double NONE = Double.NaN;

  @TempDir Path path;

  @Test
  void everyKindAndColumnComesBackAsItWasWritten() {
    Setup station = new Setup(Axes.LEVEL, "=noon", 1.5, 2);
    Covariance spread = new Covariance(4, 1, -1, 9, 2, 16);
    Network written =
        Network.builder(3)
            .anchor("A", Point.ZERO)
            .fix("P", new Point(NONE, NONE, 3), 0)
            .fix("Q", new Point(1, 2, NONE), spread)
            .setup(station)
            .azimuth("P", "A", 0, 0.01)
            .elevation("P", "A", -0.2, 0.02)
            .bearing("P", "Q", new Point(0, 1, 0), NONE)
            .rise("P", "Q", -1, 0.1)
            .horizontal("P", "Q", 5, 0.1)
            .turn("P", "A", "Q", -4, 0.1)
            .setup(station.withAxes(Axes.WORLD))
            .position("Q", "A", new Point(1, 2, 3), spread)
            .build();

    NetworkWriter.write(written, path);
    Network read = NetworkReader.read(NetworkFiles.in(path));

    assertThat(read.warnings()).isEmpty();
    assertThat(Folder.contents(read)).isEqualTo(Folder.contents(written));
    assertThat(details(read)).isEqualTo(details(written));
  }

  @Test
  void aLevelBearingMayGiveOneAngleAndClockwiseReversesATurn() {
    NetworkFiles files =
        new Folder(path)
            .anchors(SOLID)
            .measurements(
                "from,to,to2,kind,value,azimuth,zenith\nP,A,,bearing,,30,\nP,B,,bearing,,,80\nP,Ç,,bearing,,90,45\nP,A,B,turn,100,,\n")
            .files()
            .withAngleUnit(AngleUnit.DEG)
            .withAzimuth(Azimuth.CLOCKWISE);

    Readings rows = NetworkReader.read(files.withAxes(Axes.LEVEL)).readings(2);

    assertThat(rows.vector(0).distance(new Point(0.5, Math.sqrt(0.75)))).isLessThan(1e-12);
    assertThat(rows.value(1)).isCloseTo(Math.toRadians(10), within(1e-12));
    assertThat(rows.vector(2).distance(new Point(1, 0, 1).unit())).isLessThan(1e-12);
    assertThat(rows.value(3)).isCloseTo(Math.toRadians(-100), within(1e-12));
    assertThat(Folder.problems(files)).hasSize(2).allMatch(it -> it.contains("--axes level"));
  }

  @Test
  void heightsAndCovariancesAreConvertedLikeLengths() {
    Readings rows =
        new Folder(path)
            .anchors(SOLID.replace("x,y,z", "x (m),y,z"))
            .measurements(
                "from,to,kind,x,y,z,unit,from_height (cm),to_height,xx (mm²),yy,zz\nP,A,position,1,2,3,dm,150,20,400,4,9\n")
            .read()
            .readings(2);

    assertThat(
            new double[] {
              rows.setup(0).fromHeight(),
              rows.setup(0).toHeight(),
              rows.covariance(0).xx(),
              rows.covariance(0).zz()
            })
        .containsExactly(new double[] {1.5, 2, 4e-4, 0.09}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"'', 2", "7, 3"})
  void fixesNeedNoAnchorsAndTellTheDimension(String z, int dimension) throws IOException {
    Folder folder =
        new Folder(path)
            .measurements(
                "from,to,kind,value,x,y,z,sigma\nP,,fix,,1,2,,2\nP,Q,distance,5,,,,0.1\nQ,,fix,,4,6,"
                    + z
                    + ",2\n");

    Files.delete(path.resolve("anchors.csv"));

    Network network = folder.read();

    assertThat(network.dimension()).isEqualTo(dimension);
    assertThat(network.warnings()).isEmpty();
    assertThat(network.provenance().orElseThrow().summary()).contains("2 fixes");
    assertThat(folder.measurements(Folder.RANGES).problem()).contains("anchors.csv: no such file");
  }

  @ParameterizedTest
  @CsvSource({"axes, xyz", "from_height, low", "to_height, n.a.", "xx, -3", "xy, 0.5"})
  void anOlderFilesColumnThatDoesNotFitIsPassedOverAlone(String column, String cell) {
    Folder folder =
        new Folder(path)
            .measurements("from,to,kind,x,y,setup\nP,A,position,1,2,a\nP,B,position,3,4,b\n");
    Network without = folder.read();

    Network with =
        folder
            .measurements(
                "from,to,kind,x,y,setup,%s\nP,A,position,1,2,a,%s\nP,B,position,3,4,b,\n"
                    .formatted(column, cell))
            .read();

    assertThat(details(with)).isEqualTo(details(without));
    assertThat(with.warnings().get(0))
        .startsWith("passed over the column '" + column + "', which does not fit");
  }

  @ParameterizedTest
  @CsvSource({
    "axes, level, levle",
    "from_height, 1.5, 1.5.",
    "to_height, 2, two",
    "'xx,yy', '4,4', '4,-4'",
    "Höhe, 0, O"
  })
  void aTypoInAColumnThatMostlyFitsIsAnErrorEvenBesideOneThatDoesNot(
      String column, String good, String bad) {
    for (String other : List.of("note", column.equals("axes") ? "to_height" : "axes")) {
      Folder folder =
          new Folder(path)
              .measurements(
                  "from,to,kind,x,y,%s,%s\nP,A,position,1,2,%s,x\nP,B,position,3,4,%s,x\nP,Ç,position,5,6,%s,x\n"
                      .formatted(column, other, good, bad, good));
      if (column.equals("Höhe")) {
        folder.measurements(Folder.RANGES).anchors("id,x,y,Höhe\nA,0,0,1\nB,30,0,O\nÇ,0,40,2\n");
      }
      assertThat(folder.problem()).contains("line 3: ");
    }
  }

  @Test
  void anEarlierResultServesAsAGuessAndAHeightCompletesAFlatOne() {
    Folder folder =
        new Folder(path)
            .anchors(SOLID)
            .file(
                "old.csv",
                "id,x,y,z,status\nP,1,2,3,ambiguous\nQ,,,,unlocalized\nR,1,1,1,localized\n",
                StandardCharsets.UTF_8)
            .file("flat.csv", "id,x,y\nP,1,2\n", StandardCharsets.UTF_8);
    NetworkFiles flat = folder.files().withGuess(path.resolve("flat.csv"));

    Network network = NetworkReader.read(folder.files().withGuess(path.resolve("old.csv")));

    assertThat(network.guess(2)).isEqualTo(new Point(1, 2, 3));
    assertThat(network.warnings()).singleElement().asString().contains("ignored 'R'");
    assertThat(NetworkReader.read(flat.withHeight(7)).guess(2)).isEqualTo(new Point(1, 2, 7));
    assertThat(Folder.problems(flat))
        .singleElement()
        .asString()
        .contains("2-D but the network is 3-D");
    assertThat(Folder.problems(folder.anchors(Folder.ANCHORS).files().withHeight(1)).get(0))
        .contains("--height needs a 3-D");
  }

  @Test
  void aPlanGetsTheReadingsOfItsPlaces() {
    Folder folder =
        new Folder(path)
            .anchors(SOLID)
            .measurements(
                "from,to,kind,from_height\nP,A,distance,2\nP,A,azimuth,\nP,B,rise,\nP,,fix,2\n")
            .file("truth.csv", "id,x,y,z\nP,3,0,2\n", StandardCharsets.UTF_8);

    Readings rows = NetworkReader.read(folder.files().asPlan()).readings(2);

    assertThat(rows.value(0)).isEqualTo(5);
    assertThat(rows.kind(1)).isEqualTo(Kind.AZIMUTH);
    assertThat(rows.value(2)).isEqualTo(-1);
    assertThat(rows.vector(3)).isEqualTo(new Point(3, 0, 2));
  }

  private static List<String> details(Network network) {
    List<String> lines = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      Readings rows = network.readings(node);
      IntStream.range(0, rows.size())
          .forEach(row -> lines.add(rows.setup(row) + " " + rows.covariance(row)));
    }
    return lines;
  }
}
