package org.mixloc.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Mixloc;
import org.mixloc.api.SolveOptions;
import org.mixloc.engine.cluster.member.HostPort;
import org.mixloc.files.LogFiles;
import org.mixloc.generate.Recipe;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.Axes;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.Network;
import org.mixloc.network.NetworkFiles;
import org.mixloc.sweep.Experiment;
import org.mixloc.sweep.Sweep;
import picocli.CommandLine.TypeConversionException;

/**
 * Every parser of ours gives a result or a refusal, whatever it is fed. {@code -Dfuzz=100} makes
 * the run a hundred times as long, and {@code -Dfuzz.seed} starts it elsewhere.
 */
class FuzzTest {
  private static final int TIMES = Integer.getInteger("fuzz", 1);
  private static final long SEED = Long.getLong("fuzz.seed", 0);

  /** Each input takes milliseconds; this only turns a hang into a failure with its seed. */
  private static final Duration HANG = Duration.ofSeconds(60);

  private static final List<String> ANCHORS =
      List.of(
          "id,x,y\nA,0,0\nB,30,0\nC,0,40\n",
          "Punkt;X (m);Y (m);Höhe;unit\nA;0;0;1,5;m\nB;30;0;2;m\nC;0;40;3;ft\nSumme;30;40;6,5;\n",
          "id,x,y,status,sigma\nA,0,0,anchor,\nB,30,0,localized,0.1\nC,0,40,anchor,\nD,,,unlocalized,\n",
          "id  x   y\n    m   m\nA   0   0\nB   30  0\nC   0   40\n");
  private static final List<String> MEASUREMENTS =
      List.of(
          "title\nfrom,to,distance,sigma,unit\nP,A,12.5,0.1,m\n# note\nP,B,\"22.75\",,m\nP,C,109,1,ft\nTotal,,3\n",
          "from,to,to2,kind,value,x,y,sigma\nP,A,,position,,1,2,0.1\nP,A,B,angle,1.5,,,0.1\nP,B,C,ratio,2,,,\nP,C,,bearing,,0,1,\n",
          "from;to;azimuth;elevation;distance\nP;A;213°41'24\";0;12,5\nP;B;10:20:30;0;22,75\n",
          "from,to,azimuth (dms),sigma (mgon)\nP,A,213.4124,3\nP,B,10.2,3\n",
          ",A,B,P\nA,0,30,12.5\nB,30,0,\nP,12.5,22.7,0\n",
          "time,tag,A (mm),range_B,C\n"
              + "2026-03-01T10:00:01.5,P,12500,22750,33250\n10:00:02,P,12400,,33200\n3,P,12900,22000,1\n4,P,1,2,3\n"
                  .repeat(4),
          "from    to   distance (m)\n----    --   ---\nP       A    12.5\n\"Q 1\"   B    22.75\n",
          "from,to,kind\nP,A,distance\nP,B,bearing\n",
          "dwm> les\n0A11[0.00,0.00,2.50]=4.38 0B22[10.00,0.00,2.50]=7.70 le_us=2810 est[3.00,2.00,0.05,91]\n",
          "DIST,2,AN0,0A11,0.00,0.00,2.50,4.38,AN1,0B22,10.00,0.00,2.50,7.70,POS,3.00,2.00,0.05,91\n");
  private static final List<String> SETUPS =
      List.of(
          "from,to,to2,kind,value,x,y,z,azimuth,zenith,axes,setup,from_height,to_height,sigma\nP,A,,bearing,,,,,1.2,,level,1,1.5,2,0.01\nP,B,,bearing,,,,,,1.5,world,,,,\nP,A,B,turn,-2,,,,,,,,,,\nP,C,,rise,1,,,,,,,,1,,\nP,C,,horizontal,9,,,,,,,,,,\nP,,,fix,,,,3,,,,,,,0\n",
          "from,to,kind,x,y,z,lat,lon,xx,xy,xz,yy,yz,zz (mm²)\nP,A,position,1,2,3,,,4,1,0,4,1,9\nP,,fix,,,501,48°06'N,11.5,4,,,4,,0\n",
          "from,to,bearing,distance\nP,A,0.5,12.5\nP,B,2.5,22.75\nP,C,4,33.25\nP,D,1,30\n");
  private static final List<String> SOLID_ANCHORS =
      List.of(
          "id,lat,lon,alt\nA,48.1,11.5,500\nB,N48 06 01,11°30'01\"E,502\nC,48.1003,11.5,499\n",
          "id,x,y,h\nA,0,0,1\nB,30,0,2\nC,0,40,3\nD,30,40,9\n");
  private static final String GAMA =
"""
<?xml version="1.0" ?><!DOCTYPE gama-local SYSTEM "absent.dtd">
<gama-local><network axes-xy="sw" angles="left-handed"><parameters sigma-apr="2" tol-abs="500"/>
<points-observations distance-stdev="2 3 1" direction-stdev="9">
<point id="A" x="0" y="0" z="1" fix="xyz"/><point id="B" x="30" y="0" z="2" fix="xy" adj="Z"/><point id="P" x="9" y="12" z="1" adj="XYz"/>
<obs from="P" from_dh="1.5"><direction to="A" val="10-20-30.5"/><direction to="B" val="125"/><distance to="A" val="15"/>
<s-distance to="B" val="24.2" to_dh="1"/><z-angle to="A" val="106" stdev="8"/><angle bs="A" fs="B" val="108"/><azimuth to="A" val="59"/></obs>
<height-differences><dh from="A" to="B" val="1" dist="0.1"/></height-differences>
<vectors><vec from="A" to="P" dx="9" dy="12" dz="0"/><cov-mat dim="3" band="1">4 1 4 1 9</cov-mat></vectors>
<coordinates><point id="P" x="9" y="12"/><cov-mat dim="2" band="0">4 4</cov-mat></coordinates>
</points-observations></network></gama-local>
""";
  private static final List<String> GRAPHS =
      List.of(
          "VERTEX_SE2 0 0 0 0\nVERTEX_XY 5 1 1\nFIX 0 5\nEDGE_SE2 0 1 1 0 0.5 4 1 0 9 0 25\nEDGE_SE2_XY 1 5 2 1 4 0 4\nEDGE_BEARING_SE2_XY 0 5 0.7 100\nEDGE_PRIOR_SE2 1 1 0 0.5 1 0 0 1 0 1\n",
          "PARAMS_SE3OFFSET 0 0 0 0 0 0 0 1\nVERTEX_SE3:QUAT 0 0 0 0 0 0 0 1\nEDGE_SE3:QUAT 0 1 1 2 3 0 0.6 0 0.8 1 0 0 0 0 0 1 0 0 0 0 1 0 0 0 4 0 0 4 0 4\nEDGE_SE3_TRACKXYZ 1 2 0 1 1 1 4 0 0 4 0 4\n",
          "VERTEX_SE2 0.1 A0 5 5 1\nVERTEX_XY L0 5 8\nEDGE_SE2 0.2 A0 A1 1 0 0 0.01 0 0 0.01 0 0.001\nEDGE_RANGE 0.1 A1 L0 3.1 0.04\nVERTEX_XY:PRIOR 0 L0 5 8 1 0 1\n",
          "from,to,kind,x,y,z,qx,qy,qz,qw,yaw,sigma,sigma_angle\nA,,fix,0,0,0,,,,,,0,\nA,B,pose,1,2,3,0,0.6,0,0.8,,0.1,0.01\nB,C,pose,1,0,0,,,,,0.5,,\n");

  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final Map<String, String> WORKBOOK =
      new TreeMap<>(
          Map.of(
              "[Content_Types].xml",
              "<Types><Override PartName='/s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/><Override PartName='/f.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>",
              "xl/workbook.xml",
              "<workbook xmlns:r='"
                  + RELATIONS
                  + "'><sheets><sheet name='a' r:id='a'/></sheets></workbook>",
              "xl/_rels/workbook.xml.rels",
              "<Relationships><Relationship Id='a' Target='a.xml'/></Relationships>",
              "s.xml",
              "<sst><si><t>tag</t></si><si><t>A</t></si><si><t>B</t></si><si><t>time</t></si></sst>",
              "f.xml",
              "<styleSheet><numFmt numFmtId='164' formatCode='000'/><cellXfs><xf numFmtId='164'/><xf numFmtId='22'/><xf numFmtId='46'/></cellXfs></styleSheet>",
              "xl/a.xml",
              "<worksheet><sheetData><row r='1'><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c><c t='s'><v>3</v></c></row><row r='3'><c r='A3' s='0'><v>7</v></c><c><v>12.5</v></c><c><f>1+2</f><v>22</v></c><c s='1'><v>46000.5</v></c><c s='2'/></row></sheetData></worksheet>"));
  private static final String FAULTS =
      "loss=0.2,burst=5%:10,delay=1ms..20ms,tail=5ms,slow=0.1:50ms,partition=0.3:2s@20,kill-jvm=1@20";
  private static final String EXPERIMENT =
      "title = \"t\"\nnodes = [9, 16]\nnoise = 1%\nkinds = \"distance:3,none\"\nfaults = [none, \"loss=0.3\"]\ntimeout = 5s\njvms = 1\nside = above\nseeds = [1, 2]\nbound = true\nplot { axis = nodes, measures = [rmse] }\n";

  private interface Target {
    void feed(Mutations damage) throws IOException;
  }

  @TempDir Path folder;

  @Test
  void tables() {
    fuzz(
        500,
        damage -> {
          boolean anchors = damage.oneIn(4);
          String points = damage.oneOf(ANCHORS);
          String rows = damage.oneOf(MEASUREMENTS);
          write("anchors.csv", anchors ? damage.of(points) : points);
          write("measurements.csv", anchors ? rows : damage.of(rows));
          NetworkFiles files = NetworkFiles.in(folder).asPlan();
          files =
              damage.oneIn(4)
                  ? files.withAnchorUnit(damage.oneOf(List.of(LengthUnit.values())))
                  : files;
          files = damage.oneIn(8) ? files.withTruth(write("plan", "id,x,y\nP,3,4\n")) : files;
          files =
              damage.oneIn(8)
                  ? files.withColumns(
                      Map.of(damage.oneOf(List.of("to", "z", "time")), damage.of("A")))
                  : files;
          Mixloc.read(
              damage.oneIn(8)
                  ? NetworkFiles.in(folder.resolve("measurements.csv")).withoutAnchors()
                  : files);
        });
  }

  @Test
  void poseGraphs() {
    fuzz(
        300,
        damage -> Mixloc.read(NetworkFiles.in(write("graph", damage.of(damage.oneOf(GRAPHS))))));
  }

  @Test
  void setupsFixesAndLatitudes() {
    fuzz(
        100,
        damage -> {
          boolean anchors = damage.oneIn(4);
          String points = damage.oneOf(SOLID_ANCHORS);
          String rows = damage.oneOf(SETUPS);
          write("anchors.csv", anchors ? damage.of(points) : points);
          Path file = write("measurements.csv", anchors ? rows : damage.of(rows));
          NetworkFiles files =
              NetworkFiles.in(damage.oneIn(5) ? file : folder)
                  .withAxes(damage.oneOf(List.of(Axes.values())));
          files = damage.oneIn(8) ? files.withGuess(write("guess", damage.of(points))) : files;
          Mixloc.read(damage.oneIn(8) ? files.withHeight(2) : files);
        });
  }

  @Test
  void timedLogsStoredAndLive() {
    List<String> logs =
        List.of(
            "time,from,to,distance\n04.03.2026 10:00:02,P,A,3\n20260304T100003+02,P,B,NaN\n4 Mar 2026,P,C,5\n",
            "a/b {\"time\": 1.5, \"from\": \"P\", \"to\": \"A\", \"x\": {\"range\": 3}, \"y\": [1]}\n"
                .repeat(3),
            ("[10:00:02.5] " + MEASUREMENTS.get(9)).repeat(3));
    fuzz(
        200,
        damage -> {
          write("anchors.csv", ANCHORS.get(0));
          Path file = write("measurements.csv", damage.of(damage.oneOf(logs)));
          InputStream standard = System.in;
          System.setIn(new ByteArrayInputStream(Files.readAllBytes(file)));
          try (LogFiles log =
              LogFiles.open(
                  NetworkFiles.in(folder)
                      .withMeasurements(damage.oneIn(2) ? file : Path.of("-")))) {
            log.read(
                new ReadingLog.Sink() {
                  @Override
                  public void accept(double time, Network readings) {
                    assertThat(log.spell(time)).isNotBlank();
                  }

                  @Override
                  public void skipped(String problem) {
                    assertThat(problem).isNotBlank();
                  }
                });
          } finally {
            System.setIn(standard);
          }
        });
  }

  @Test
  void gamaFiles() {
    // Most damage leaves no XML, so some strikes only within one pair of quotes.
    fuzz(
        200,
        damage -> {
          String[] pieces = GAMA.split("\"", -1);
          int victim = damage.oneOf(IntStream.range(0, pieces.length / 2).boxed().toList()) * 2 + 1;
          pieces[victim] =
              damage.oneIn(2)
                  ? damage.of(pieces[victim])
                  : pieces[damage.oneOf(IntStream.range(0, pieces.length).boxed().toList())];
          Mixloc.read(
              NetworkFiles.in(
                  write("net.gkf", damage.oneIn(2) ? damage.of(GAMA) : String.join("\"", pieces))));
        });
  }

  @Test
  void bytesInAnyEncodingOrGzip() {
    fuzz(
        300,
        damage -> {
          byte[] bytes =
              MEASUREMENTS
                  .get(0)
                  .getBytes(damage.oneOf(List.of("UTF-8", "UTF-16", "UTF-16LE", "X-UTF-32LE-BOM")));
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
          }
          read(damage.of(damage.oneIn(2) ? bytes : packed.toByteArray()));
        });
  }

  @Test
  void workbooks() {
    fuzz(
        300,
        damage -> {
          String victim =
              damage.oneOf(
                  List.of(
                      "",
                      "",
                      "xl/a.xml",
                      "xl/a.xml",
                      "xl/a.xml",
                      damage.oneOf(List.copyOf(WORKBOOK.keySet()))));
          byte[] packed = workbook(victim, damage::of);
          read(victim.isEmpty() ? damage.of(packed) : packed);
        });
  }

  @Test
  void aSheetNeedNotHaveAName() throws IOException {
    read(workbook("xl/workbook.xml", part -> part.replace("name='a'", "")));
    assertThat(Mixloc.read(NetworkFiles.in(folder)).indexOf("007")).isNotNegative();
  }

  @Test
  void faults() {
    fuzz(500, damage -> SolveOptions.defaults().withFaults(damage.of(FAULTS)));
    fuzz(
        200,
        damage ->
            SolveOptions.defaults()
                .withFaults(write("faults", damage.of("# a\n" + FAULTS.replace(",", "\n")))));
  }

  @Test
  void recipes() {
    List<String> settings =
        List.of(
            "nodes=9",
            "dimension=2",
            "shape=grid",
            "spacing=2.5",
            "degree=8",
            "kinds=distance:3,bearing+angle",
            "noise=1%",
            "sigma=true",
            "anchors=5%",
            "origin=1,2,3",
            "seed=4");
    fuzz(
        1000,
        damage -> {
          String[] setting = damage.oneOf(settings).split("=");
          Recipe.of(20).with(setting[0], damage.of(setting[1]));
        });
  }

  @Test
  void timesAndAddresses() {
    fuzz(1000, damage -> Durations.parse(damage.of(damage.oneOf(List.of("500ms", "1.5 h", "90")))));
    fuzz(
        1000,
        damage ->
            HostPort.parse(
                "--join", damage.of(damage.oneOf(List.of("head:7355", "[::1]:80", "7355")))));
  }

  @Test
  void experiments() {
    fuzz(500, damage -> Experiment.read(write("sweep.conf", damage.of(EXPERIMENT))));
  }

  @Test
  void storedSweeps() throws IOException {
    Experiment experiment = Experiment.read(write("sweep.conf", EXPERIMENT));
    fuzz(
        300,
        damage -> {
          write(
              "sweep.csv",
              damage.of(
                  "nodes,faults,seed,stop,rmse,rounds,cause\n9,\"loss=0.3\",1,converged,0.5,12,\n16,,2,failed,,,why\n"));
          new Sweep(experiment, folder, false).pending();
        });
  }

  /** Some inputs must pass and some must not, or the samples never reach the parser's depths. */
  private static void fuzz(int inputs, Target target) {
    int refused = 0;
    for (int input = 0; input < inputs * TIMES; input++) {
      long seed = SEED + input;
      refused +=
          assertTimeoutPreemptively(HANG, () -> refuses(target, seed), "seed " + seed) ? 1 : 0;
    }
    assertThat(refused).isBetween(inputs * TIMES / 20, inputs * TIMES - 1);
  }

  private static boolean refuses(Target target, long seed) {
    try {
      target.feed(new Mutations(seed));
      return false;
    } catch (InputException | TypeConversionException refusal) {
      assertThat(refusal.getMessage()).as("seed %d", seed).isNotBlank();
      return true;
    } catch (IOException | RuntimeException | StackOverflowError crash) {
      throw new AssertionError("seed " + seed, crash);
    }
  }

  private static byte[] workbook(String victim, UnaryOperator<String> change) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      for (Map.Entry<String, String> part : WORKBOOK.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        String text = part.getValue();
        zip.write((part.getKey().equals(victim) ? change.apply(text) : text).getBytes(UTF_8));
      }
    }
    return packed.toByteArray();
  }

  private void read(byte[] measurements) throws IOException {
    write("anchors.csv", ANCHORS.get(0));
    Files.write(folder.resolve("measurements.csv"), measurements);
    Mixloc.read(NetworkFiles.in(folder));
  }

  private Path write(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(UTF_8));
  }
}
