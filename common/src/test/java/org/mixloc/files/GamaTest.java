package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.InputException;
import org.mixloc.network.Kind;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.network.Setup;

class GamaTest {
  private static final double GON = Math.PI / 200;
  private static final String POINTS =
      "<point id='A' x='0' y='0' z='10' fix='xyz'/><point id='B' x='100' y='0' z='12' fix='XYZ'/><point id='P' adj='xyz'/>\n";

  @TempDir Path folder;

  /** On the ground, B is 100 m east of A, and P is 30 m east and 40 m north of A. */
  @ParameterizedTest
  @ValueSource(strings = {"ne", "sw", "es", "wn", "en", "nw", "se", "ws"})
  void anglesOfEitherHandLandInTheFilesOwnAxes(String axes) throws IOException {
    Point b = inAxes(axes, 100, 0);
    Point p = inAxes(axes, 30, 40);
    double clockwise = Math.atan2(30, 40) / GON;
    for (int sign : new int[] {1, -1}) {
      Network network =
          read(
              "axes-xy='%s' angles='%s-handed'".formatted(axes, sign > 0 ? "left" : "right"),
              "",
              """
              <point id='A' x='0' y='0' fix='xy'/><point id='B' x='%s' y='%s' fix='xy'/><point id='P' adj='xy'/>
              <obs from='A'><azimuth to='P' val='%s'/><angle bs='P' fs='B' val='%s'/>
              <direction to='P' val='7'/><direction to='B' val='%s'/></obs>"""
                  .formatted(
                      b.x(),
                      b.y(),
                      sign * clockwise,
                      sign * (100 - clockwise),
                      7 + sign * (100 - clockwise)));

      Readings rows = network.readings(0);
      assertThat(network.dimension()).isEqualTo(2);
      assertThat(network.provenance().orElseThrow().compass()).hasValue(axes);
      assertThat(rows.vector(0).distance(p.unit())).isLessThan(1e-12);
      assertThat(rows.setup(0).axes()).isEqualTo(Axes.WORLD);
      assertThat(Math.sin(rows.value(1))).isCloseTo(p.unit().cross(b.unit()).z(), within(1e-12));
      assertThat(rows.vector(2).cross(rows.vector(3)).z())
          .isCloseTo(p.unit().cross(b.unit()).z(), within(1e-12));
    }
  }

  @Test
  void deviationsFollowTheSpellingOfTheirReadingAndTheSectionsDefaults() throws IOException {
    Readings rows =
        read(
                "",
                "distance-stdev='2 3 2' zenith-angle-stdev='10'",
                POINTS
                    + """
                    <obs from='A' from_dh='1.5'><s-distance to='P' val='2000' to_dh='2'/>
                    <z-angle to='P' val='310'/><z-angle to='P' val=' 89-30-00 '/><distance to='P' val='90' stdev='4'/></obs>
                    <height-differences><dh from='A' to='P' val='-1' dist='4'/></height-differences>""")
            .readings(0);

    assertThat(IntStream.range(0, 5).mapToDouble(rows::sigma).toArray())
        .containsExactly(
            new double[] {0.014, 1e-3 * GON, Math.toRadians(10 / 3600.0), 0.004, 0.02},
            within(1e-15));
    assertThat(IntStream.range(0, 5).mapToDouble(rows::value).toArray())
        .containsExactly(new double[] {2000, 10 * GON, Math.toRadians(0.5), 90, -1}, within(1e-12));
    assertThat(rows.setup(0)).isEqualTo(Setup.PLAIN.withHeights(1.5, 2));
    assertThat(rows.kind(3)).isEqualTo(Kind.HORIZONTAL);
    assertThat(rows.line(4)).isEqualTo(5);
  }

  @Test
  void eachSetOfDirectionsHasAnOrientationOfItsOwn() throws IOException {
    String set = "<obs from='A'><direction to='B' val='0'/><direction to='P' val='50'/></obs>";

    Readings rows = read("", "direction-stdev='5'", POINTS + set + set).readings(0);

    assertThat(rows.setup(0)).isEqualTo(rows.setup(1)).isNotEqualTo(rows.setup(2));
  }

  @Test
  void aVectorKeepsItsCovarianceAndLosesItsCorrelationsWithOthers() throws IOException {
    String vectors =
        POINTS
            + "<vectors><vec from='A' to='P' dx='1' dy='2' dz='3'/><vec from='B' to='P' dx='-99' dy='2' dz='1'/>\n"
            + "<cov-mat dim='6' band='1'>4 1 9 2 16 %s 25 0 25 0 25</cov-mat></vectors>";

    Network network = read("", "", vectors.formatted(3));

    assertThat(network.readings(0).covariance(0))
        .isEqualTo(new Covariance(4, 1, 0, 9, 2, 16).times(1e-3 * 1e-3));
    assertThat(network.warnings()).singleElement().asString().contains("line 4", "correlations");
    assertThat(read("", "", vectors.formatted(0)).warnings()).isEmpty();
  }

  @Test
  void pointsBecomeExactFixesGuessesAndADatum() throws IOException {
    Network network =
        read(
            "",
            "distance-stdev='5'",
            """
            <point id='A' x='0' y='0' z='5' fix='xy' adj='xyZ'/><point id='B' x='30' y='40' z='5'/><point id='B' adj='XYz'/>
            <point id='spire' x='0' y='90' fix='xy'/><point id='idle' adj='xy'/><point id='old' x='1' y='1'/>
            <obs from='B'><s-distance to='A' val='50'/><distance to='spire' val='58.3'/><distance to='old' val='48'/></obs>
            <coordinates><point id='B' z='5.1'/><cov-mat dim='1' band='0'>400</cov-mat></coordinates>""");

    assertThat(network.readings(0).vector(0)).isEqualTo(new Point(0, 0, Double.NaN));
    assertThat(network.readings(0).sigma(0)).isZero();
    assertThat(network.datum(0)).isEqualTo(new Point(Double.NaN, Double.NaN, 5));
    assertThat(network.datum(1)).isEqualTo(new Point(30, 40, Double.NaN));
    assertThat(network.guess(1)).isEqualTo(new Point(30, 40, 5));
    assertThat(network.readings(1).sigma(2)).isCloseTo(0.02, within(1e-15));
    assertThat(network.anchor(2)).isEqualTo(new Point(0, 90, 5));
    assertThat(network.size()).isEqualTo(3);
    assertThat(String.join("\n", network.warnings()))
        .contains("left out 1 observation", "'old'", "'idle'", "the z of 'spire' only stands in");
  }

  @ParameterizedTest
  @CsvSource({"30, 2", "33, 3"})
  void aBlunderIsLeftOutButAPoorGuessCostsNothing(double x, int rows) throws IOException {
    Network network =
        read(
            "",
            "distance-stdev='5'",
            """
            <point id='A' x='0' y='0' fix='xy'/><point id='B' x='60' y='0' fix='xy'/><point id='P' x='%s' y='40' adj='xy'/>
            <obs from='P'><distance to='A' val='50'/><distance to='B' val='50'/><distance to='A' val='55'/></obs>
            <obs from='A'><distance to='B' val='60'/></obs>"""
                .formatted(x));

    assertThat(network.readings(2).size()).isEqualTo(rows);
    assertThat(network.warnings()).hasSize(3 - rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <height-differences><dh from="A" to="P" val="1" stdev="1"/></height-differences> | heights alone
          <obs from="A"><distance to="P" val="5" stdv="1"/></obs>      | line 3: <distance> has no attribute 'stdv'
          <obs from="A"><distance to="P" val="5,1"/></obs>             | line 3: <distance> has '5,1' as val
          <obs from="A"><distance to="P" val="-5"/></obs>              | line 3: the horizontal distance is -5
          <obs from="A"><direction to="P" val="1-61-0"/></obs>         | has '1-61-0' as val
          <obs><direction to="P" val="5"/></obs>                       | <direction> lacks 'from'
          <obs from="A"><range to="P" val="5"/></obs>                  | no 'range' inside <obs>
          <obs from="A"><distance to="P" val="5"></obs>                | not well-formed
          <obs><a><b><c/></b></a></obs>                                | nested too deep
          <vectors><vec from="A" to="P" dx="1" dy="1" dz="1"/></vectors> | needs a <cov-mat>
          <obs from="A"><distance to="P" val="5"/><cov-mat dim="2000000000" band="0">1</cov-mat></obs> | its set holds 1 number
          <point id="Q" x="1"/>                                        | only one of x and y
          <point id="Q" adj="xz"/>                                     | has 'xz' as adj
          """)
  void aMistakeIsNamed(String body, String expected) {
    assertThatThrownBy(() -> read("", "", POINTS + body))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(expected);
  }

  @Test
  void noEntityIsReadOrExpanded() throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "P");
    Path types = Files.writeString(folder.resolve("types.dtd"), "<!ENTITY e 'P'>");
    String body = document("", "", POINTS + "<obs from='A'><distance to='P' val='5'/></obs>");

    for (String type :
        List.of(
            "[<!ENTITY e SYSTEM '" + outside.toUri() + "'>]",
            "[<!ENTITY e 'P'>]",
            "SYSTEM '" + types.toUri() + "'")) {
      String head = "<!DOCTYPE gama-local " + type + ">";
      assertThat(read(head + body).size()).isEqualTo(3);
      for (String use :
          List.of(
              body.replace("to='P'", "to='&e;'"),
              body.replace("<points-", "<description>&e;</description><points-"))) {
        assertThatThrownBy(() -> read(head + use))
            .isInstanceOf(InputException.class)
            .hasMessageContaining("entit");
      }
    }
  }

  @Test
  void theDeclaredCodePageIsUsed() throws IOException {
    String text =
        "<?xml version='1.0' encoding='cp-1250'?>"
            + document(
                "",
                "distance-stdev='1'",
                POINTS + "<obs from='A'><distance to='P' val='5'/></obs>");
    Path file =
        Files.writeString(
            folder.resolve("net.gkf"), text.replace("'P'", "'Říp'"), Charset.forName("cp1250"));

    Network network = NetworkReader.read(NetworkFiles.in(file));

    assertThat(network.indexOf("Říp")).isNotNegative();
    assertThat(network.warnings()).isEmpty();
  }

  @Test
  void aZenithAngleTakesAPlaceThatIsNeitherFixedNorAdjusted() throws IOException {
    Network network =
        read(
            "",
            "zenith-angle-stdev='10'",
            POINTS
                + "<point id='H' x='60' y='70' adj='z'/><obs><z-angle from='A' to='H' val='93'/></obs>");
    assertThat(network.readings(0).kind(0)).isEqualTo(Kind.ELEVATION);
    Readings held = network.readings(network.indexOf("H"));
    assertThat(held.vector(0)).isEqualTo(new Point(60, 70, Double.NaN));
    assertThat(held.sigma(0)).isZero();
    assertThat(network.warnings()).noneMatch(it -> it.contains("'H'"));
  }

  @Test
  void aVectorKeepsTheCoordinatesThatItsPointsUse() throws IOException {
    String vector =
        "<vectors><vec from='A' to='%s' dx='0' dy='70' dz='5'/><cov-mat dim='3' band='0'>4 9 16</cov-mat></vectors>";
    String points = POINTS + "<point id='F' adj='xy'/><point id='H' adj='z'/>";
    assertThat(read("", "", points + vector.formatted("F")).readings(0).vector(0))
        .isEqualTo(new Point(0, 70));
    Readings rows =
        read("", "", points + vector.formatted("F") + vector.formatted("H")).readings(0);
    assertThat(IntStream.range(0, rows.size()).mapToObj(rows::kind))
        .containsExactly(Kind.HORIZONTAL, Kind.AZIMUTH, Kind.RISE);
    assertThat(new double[] {rows.sigma(0), 70 * rows.sigma(1), rows.sigma(2)})
        .containsExactly(new double[] {0.003, 0.002, 0.004}, within(1e-12));
  }

  @Test
  void aPointThatIsAdjustedAfterItWasFixedStaysFixedAndIsNamed() throws IOException {
    Network network =
        read(
            "",
            "distance-stdev='3'",
            POINTS + "<point id='B' adj='xy'/><obs><distance from='B' to='P' val='50'/></obs>");
    assertThat(network.anchor(network.indexOf("B"))).isNotNull();
    assertThat(network.warnings()).anyMatch(it -> it.contains("'B' is marked 'adj' after 'fix'"));
  }

  private static Point inAxes(String axes, double east, double north) {
    Map<Character, Double> along = Map.of('e', east, 'w', -east, 'n', north, 's', -north);
    return new Point(along.get(axes.charAt(0)), along.get(axes.charAt(1)));
  }

  private static String document(String network, String defaults, String body) {
    return "<gama-local><network %s><points-observations %s>\n%s</points-observations></network></gama-local>"
        .formatted(network, defaults, body);
  }

  private Network read(String network, String defaults, String body) throws IOException {
    return read(document(network, defaults, body));
  }

  private Network read(String text) throws IOException {
    return NetworkReader.read(NetworkFiles.in(Files.writeString(folder.resolve("net.gkf"), text)));
  }
}
