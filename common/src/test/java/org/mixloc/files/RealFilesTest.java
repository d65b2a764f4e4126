package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;
import org.mixloc.network.Provenance;
import org.mixloc.network.Readings;

/** Files as people and spreadsheets save them read like the clean file. */
class RealFilesTest {
  private static final String MARK = String.valueOf((char) 0xFEFF);

  private Folder folder;
  private List<String> clean;

  @BeforeEach
  void readTheCleanFiles(@TempDir Path path) {
    folder = new Folder(path);
    clean = Folder.contents(folder.read());
  }

  @Test
  void aPlainRangeFileIsValid() {
    Network network = folder.read();
    Readings rows = network.readings(network.indexOf("P"));
    assertThat(network.dimension()).isEqualTo(2);
    assertThat(network.anchor(network.indexOf("Ç"))).isEqualTo(new Point(0, 40));
    assertThat(List.of(rows.value(1), network.id(rows.to(1)), rows.line(1), rows.sigma(1)))
        .containsExactly(22.75, "B", 3, Double.NaN);
    assertThat(network.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void encodings(String charset, boolean marked) {
    folder.file("measurements.csv", (marked ? MARK : "") + Folder.RANGES, Charset.forName(charset));
    assertThat(Folder.contents(folder.read())).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,distance\r\nP,A,12.5\r\nP,B,22.75\r\nP,Ç,33.25\r\n",
        "from,to,distance\rP,A,12.5\rP,B,22.75\rP,Ç,33.25",
        "from;to;distance\nP;A;12.5\nP;B;22.75\nP;Ç;33.25\n",
        "from\tto\tdistance\nP\tA\t12.5\nP\tB\t22.75\nP\tÇ\t33.25\n",
        "sep=;\nfrom;to;distance\nP;A;12,5\nP;B;22,75\nP;Ç;33,250\n",
        "from,to,distance\nP,A,\"12,5\"\nP,B, \"22,75\" \n\"P\",Ç,\"33,25\"\n",
        " FROM , To,  Kind ,VALUE \nP , A, Distance ,12.5\n P,B,DISTANCE, 2.275E1\nP,Ç ,range,+33.25\n",
        "Survey of 3 May, \"hall\n\nfrom,to,distance\n\nP,A,12.5\n,,\nP,B,22.75\n  \nP,Ç,33.25\n\n",
        "# from,to,range\nfrom,to,distance\n# it's \"odd\nP,A,12.5\n#P,A,99\nP,B,22.75\n // x\nP,Ç,33.25\n",
        "# from,to,distance\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n",
        "time,distance,to,note,from,\n1,12.5,A,\"a,\nb\",P,\n2,22.75,B,,P\n3,33.25,Ç,x,P,\n",
        "source,target,range\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n",
        "node,neighbor,Dist (m)\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n",
        "from,to,distance,type\nP,A,12.5,LOS\nP,B,22.75,NLOS\nP,Ç,33.25,LOS\n",
        "from,to,distance\nP,A,12.5\nfrom,to,distance\nP,B,22.75\nP,Ç,33.25\n",
        ",A,B,Ç,P\nA,0,,,\nB,,0,,\nÇ,,,0,NaN\nP,12.5,22.75,33.25,0\n",
        "id;P;A;B;Ç\nP;0;12,5;22,75;33,25\nA;12,5;0;;\nB;22,75;;0;\nÇ;33,25;;;0\n",
        "P,A,B,Ç\nP,0,12.5,22.75,33.25\n",
        "Von;Nach;Entfernung in m\nP;A;12,5\nP;B;22,75\nP;Ç;33,25\n",
        "De;À;Distance\nP;A;12,5\nP;B;22,75\nP;Ç;33,25\n",
        "Desde,Hasta,Tipo,Valor\nP,A,distancia,12.5\nP,B,Distancia,22.75\nP,Ç,distancia,33.25\n",
        "Da,A,Distanza\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n",
        "Origem,Destino,Distância\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n",
        "from,to,distance\n,,[m]\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\nTotal,,68.5\n",
        "from to distance\nP A 12.5\nP B 22.75\nP Ç 33.25\n",
        "# from to distance\nP A 12.5\nP B 22.75\nP Ç 33.25\n",
        "Distance from tag to anchor\n\nfrom  to  note   distance (m)\n----  --  ----   ----\nP     A   a b          12.5\nP     B               22.75\nP     Ç   x           33.25\n",
        "| from | to | distance |\n|---|---|--:|\n| P | A | 12.5 |\n| P | B | 22.75 |\n| P | Ç | 33.25 |\n",
        "# {\"site\": 4}\n{\"from\":\"P\",\"to\":\"A\",\"distance\":12.5}\nhall/P {\"to\":\"B\",\"from\":\"P\",\"raw\":[1,{}],\"distance\":\"22.75\"}\n{\"from\":\"P\",\"to\":\"Ç\",\"data\":{\"distance\":33.25},\"sigma\":null}\n{\"from\":\"P\",\"to",
        "from\tto\tdistance\traw\nP\tA\t12.5\t{\"a\":1}\nP\tB\t22.75\t{\"a\":1}\nP\tÇ\t33.25\t{\"a\":1}\n",
        "from,to,distance\nP,A,12.5\nP,B,22.75\nP,Ç,33.25\n\0\0\0\0",
        "tag,A,B,Ç\nP,12.5,22.75,33.25\nMean,12.5,22.75,33.25\n",
        "Gerät;range_A;d B;Ç (m)\nP;12,5;22,75;33,25\n",
        "time,tag,A,B,Ç\n0.1,P,12.5,,\n0.2,P,NaN,22.75,33.25\n"
      })
  void layoutsOfMeasurements(String text) {
    assertThat(Folder.contents(folder.measurements(text).read())).isEqualTo(clean);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Node,Easting,Northing\nA,0,0\nB,30,0\nÇ,0,40\n",
        "```csv\nid,x,y\n,-,-\nA,0,0\nB,30,0\nÇ,0,40\n```\n",
        "Punkt;Rechtswert;Hochwert\nA;0;0\nB;30;0\nÇ;0;40\nSumme;30;40\n",
        "Punto  Este  Norte\n       m     m\nA      0     0\nB      30    0\nÇ      0     40\n",
        "Control points\nY [m];X [m];Name;remark\n0,0;0,0;A;\n0,0;30,0;B;new\n40,0;0,0;Ç;\n",
        "id,x,y,z\nA,0,0,\nB,30,0,\nÇ,0,40,\nA,0,-0.0,\n"
      })
  void layoutsOfAnchors(String text) {
    assertThat(Folder.contents(folder.anchors(text).read())).isEqualTo(clean);
  }

  @Test
  void anyColumnCanBeNamed() {
    folder.anchors(Folder.ANCHORS.replace("id,x,y", "Kennung,u,v"));
    folder.measurements("Start,Ende,range,Weite (m)\nP,A,1,12.5\nP,B,1,22.75\nP,Ç,1,33.25\n");
    Map<String, String> names =
        Map.of(
            "id",
            "kennung",
            "x",
            "u",
            "y",
            "v",
            "from",
            "Start",
            "to",
            "Ende",
            "distance",
            "Weite");
    assertThat(Folder.contents(NetworkReader.read(folder.files().withColumns(names))))
        .isEqualTo(clean);
  }

  @Test
  void aTableOfOneNodeNeedNotNameIt() {
    assertThat(folder.measurements("t,A,B,Ç\n0,12.5,22.75,33.25\n").read().warnings()).isEmpty();
    Network network = folder.measurements("n,A,B,Ç\n1,12.5,22.75,33.25\n2,9,9,9\n").read();
    assertThat(network.readings(network.indexOf("tag")).size()).isEqualTo(6);
    assertThat(network.warnings()).anyMatch(warning -> warning.contains("--columns from=NAME"));
  }

  @Test
  void aColumnMayBeThatOfAFreeNode() {
    Network network =
        folder.measurements("tag,A,B,P,rssi\nP,12.5,22.75,0,-70\nQ,20,21,9,-71\n").read();
    Readings rows = network.readings(network.indexOf("Q"));
    assertThat(List.of(rows.size(), network.id(rows.to(2)), rows.value(2)))
        .containsExactly(3, "P", 9.0);
    assertThat(network.provenance().orElseThrow().summary()).endsWith("not used: 'rssi'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d.5",
        "2026-03-01T10:00:%02d",
        "2026-03-01 10:00:%02d.25+01:00",
        "9:00:%02d",
        "01.03.2026 10:00:%02d"
      })
  void aNodeThatMovedIsFoundHoweverTheTimeIsSpelt(String time) {
    StringBuilder log = new StringBuilder("Zeit;tag;A;B\n");
    for (int second = 0; second < 30; second++) {
      log.append(
          time.formatted(second)
              + ";P;"
              + (10 + second * 0.25)
              + ";"
              + (20 - second * 0.25)
              + "\n");
    }
    Network network = folder.measurements(log.toString()).read();
    assertThat(network.provenance().orElseThrow().moved()).containsExactly("P");
    assertThat(network.readings(network.indexOf("P")).size()).isZero();
    assertThat(
            NetworkReader.read(folder.files().withColumns(Map.of("time", "")))
                .provenance()
                .orElseThrow()
                .moved())
        .isEmpty();
  }

  @Test
  void aPointMayHaveTheNameOfATotal() {
    assertThat(folder.anchors(Folder.ANCHORS + "Media,5,5\n").read().anchorCount()).isEqualTo(4);
  }

  @Test
  void everyNumberThatIsNotUsedIsNamed() {
    Network network =
        folder
            .anchors("id,x,y,Niveau,note\nA,0,0,2.5,new\nB,30,0,3,\nÇ,0,40,2,old\n")
            .measurements(
                "from,to,kind,value,x,y,rssi\nP,A,distance,12.5,0,0,-70\nP,B,position,9,10,20,-71\n")
            .read();
    Provenance read = network.provenance().orElseThrow();
    assertThat(read.summary())
        .startsWith("4 nodes (3 anchors) in 2-D; 2 rows (1 position, 1 distance) from ")
        .endsWith("; no unit of length stated; not used: 'Niveau', 'value' in 1 row, 'rssi'");
    assertThat(network.warnings())
        .filteredOn(warning -> !read.isHarmless(warning))
        .singleElement()
        .asString()
        .contains("'Niveau'", "--columns z=");
    assertThat(network.warnings()).anyMatch(warning -> warning.contains("'rssi'"));
  }

  @ParameterizedTest
  @CsvSource({"unit,radio 1", "time,morning", "bearing,6204-2RS", "richtung,up", "winkel,45"})
  void anOlderFilesOwnColumnIsPassedOverWithAWarning(String name, String value) {
    Network network =
        folder
            .measurements(
                Folder.RANGES
                    .replace("5\n", "5," + value + "\n")
                    .replace("distance", "distance," + name))
            .read();
    assertThat(Folder.contents(network)).isEqualTo(clean);
    assertThat(network.warnings().get(0)).contains("passed over", "'" + name + "'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void aLoneAccentMayEndTheFile(String charset) {
    folder.file(
        "measurements.csv",
        "distance,from,to\n12.5,P,A\n22.75,P,B\n33.25,P,Ç",
        Charset.forName(charset));
    assertThat(Folder.contents(folder.read())).isEqualTo(clean);
  }

  @Test
  void anAccentIsTheSameComposedOrNot() {
    folder.measurements(Folder.RANGES.replace("Ç", "C" + (char) 0x327));
    assertThat(Folder.contents(folder.read())).isEqualTo(clean);
  }

  @Test
  void idsMayBeInAnyScript() {
    folder.file(
        "measurements.csv",
        "from,to,distance\n節点,A,1\nузел,B,2\nعقدة,Ç,3\n",
        StandardCharsets.UTF_16);
    assertThat(Stream.of("節点", "узел", "عقدة").map(folder.read()::indexOf))
        .allMatch(node -> node >= 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.234,5", "1,234.5", "1 234,5", "1'234.5"})
  void thousandsBesideADecimalMarkAreClear(String number) {
    Network network = folder.measurements("from;to;distance\nP;A;" + number).read();
    assertThat(network.readings(network.indexOf("P")).value(0)).isEqualTo(1234.5);
  }

  @Test
  void linesCountTitlesAndComments() {
    Network network =
        folder.measurements("title\r\nfrom,to,distance\r\n# note\r\n\r\nP,A,1\r\n").read();
    assertThat(network.readings(network.indexOf("P")).line(0)).isEqualTo(5);
  }

  @Test
  void aRawLogLosesItsEmptyReadingsWithACount() {
    Network network =
        folder.measurements(Folder.RANGES + "P,A,\nP,B,0\nP,A,-1\nP,B,NA\nP,B\n").read();
    assertThat(Folder.contents(network)).isEqualTo(clean);
    assertThat(network.warnings())
        .singleElement()
        .asString()
        .contains("skipped 5", "3 missing", "2 zero or negative", "line 5");
  }

  @ParameterizedTest
  @CsvSource({"DEG,90,0.9", "GON,100,1"})
  void anglesAndTheirSigmaTakeTheUnit(AngleUnit unit, String right, String sigma) {
    folder
        .anchors("id,x,y,z\nA,0,0,0\nB,1,0,0\n")
        .measurements(
            "from,to,to2,kind,value,azimuth,elevation,sigma\nP,A,B,angle,R,,,S\nP,A,,bearing,,R,0,S\nP,B,,bearing,,0,R,S\n"
                .replace("R", right)
                .replace("S", sigma));
    Network network = NetworkReader.read(folder.files().withAngleUnit(unit));
    Readings rows = network.readings(network.indexOf("P"));
    assertThat(rows.value(0)).isCloseTo(Math.PI / 2, within(1e-15));
    assertThat(rows.vector(1).distance(new Point(0, 1, 0))).isLessThan(1e-15);
    assertThat(rows.vector(2).distance(new Point(0, 0, 1))).isLessThan(1e-15);
    assertThat(List.of(rows.sigma(0), rows.sigma(1)))
        .allMatch(it -> Math.abs(it - Math.PI / 200) < 1e-15);
  }

  @Test
  void noiseMayCarryAnAngleJustOutOfRange() {
    Network network = folder.measurements("from,to,to2,angle\nP,A,B,-0.02\nP,A,Ç,3.19\n").read();
    assertThat(network.readings(network.indexOf("P")).value(1)).isEqualTo(3.19);
  }

  @Test
  void aPlanTakesItsReadingsFromTheTruthButOnlyIfAsked() {
    folder
        .file("truth.csv", "id,x,y\nP,30,40\n", StandardCharsets.UTF_8)
        .measurements("from,to,to2,kind\nP,A,,distance\nP,B,Ç,angle\nP,B,Ç,ratio\n");
    Network network = NetworkReader.read(folder.files().asPlan());
    Readings rows = network.readings(network.indexOf("P"));
    assertThat(List.of(rows.value(0), rows.value(1), rows.value(2)))
        .containsExactly(50.0, Math.PI / 2, 40.0 / 30);
    assertThat(folder.problem()).contains("no column holds the readings");
  }

  @Test
  void measurementsAloneTellTheirDimension() {
    NetworkFiles alone =
        NetworkFiles.none()
            .withoutAnchors()
            .withMeasurements(folder.path().resolve("measurements.csv"));
    assertThat(NetworkReader.read(alone).dimension()).isEqualTo(3);
    assertThat(NetworkReader.read(alone.withDimension(2)).dimension()).isEqualTo(2);
    folder.measurements("from,to,kind,value,x,y,z\nP,A,distance,1,,,\nP,B,position,,1,2,\n");
    assertThat(NetworkReader.read(alone).dimension()).isEqualTo(2);
    assertThat(alone.paths()).containsExactly(folder.path().resolve("measurements.csv"));
  }
}
