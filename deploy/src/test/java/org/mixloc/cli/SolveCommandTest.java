package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.api.Synthetic;

@Timeout(120)
class SolveCommandTest {
  /** Every message takes an hour, so the run can only be stopped. */
  private static final String ENDLESS = "delay=1h";

  @TempDir Path folder;
  private Path network;
  private Path out;

  @BeforeEach
  void writeNetwork() {
    network = folder.resolve("net");
    out = folder.resolve("out");
    Synthetic.write(
        Synthetic.generate(25, Map.of("dimension", "2", "noise", "0", "placement", "corners")),
        network);
  }

  @Test
  void aHealthyRunLeavesItsFilesAFewLinesAndExitZero() throws IOException {
    Invocation run = solve();

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .startsWith("All 21 free nodes are localized.")
        .contains("RMSE")
        .hasLineCount(4);
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "positions.csv",
            "covariance.csv",
            "orientations.csv",
            "summary.json",
            "convergence.csv",
            "outliers.csv",
            "report.html");
    assertThat(Files.readAllLines(out.resolve("positions.csv")))
        .hasSize(26)
        .startsWith("id,x,y,status,sigma,reason");
    assertThat(summary().getInt("format")).isEqualTo(1);
    assertThat(summary().getString("stop")).isEqualTo("converged");
    assertThat(summary().getInt("nodes.localized")).isEqualTo(21);
    assertThat(summary().getLong("messages.sent")).isPositive();
    assertThat(summary().getDouble("rmse")).isLessThan(1e-4);
    assertThat(summary().getConfigList("jvms").get(0).getInt("nodes")).isEqualTo(25);
    assertThat(out.resolve("convergence.csv"))
        .content()
        .startsWith("round,seconds,")
        .contains("\n" + summary().getLong("rounds") + ",");
  }

  @Test
  void aNodeLeftOverIsNamedWithExitThreeAndItsIdStaysText() throws IOException {
    Path ranges = Files.writeString(folder.resolve("ranges.csv"), "from,to,distance\n=1+1,a,5\n");
    Path anchors = Files.writeString(folder.resolve("posts.csv"), "id,x,y\na,0,0\nb,9,0\nc,0,9\n");

    Invocation run =
        Invocation.of(
            "solve",
            "--anchors",
            anchors,
            "--measurements",
            ranges,
            "--engine",
            "sim",
            "--out",
            out);

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("=1+1 unlocalized: ");
    assertThat(out.resolve("positions.csv")).content().contains("\n'=1+1,,,unlocalized,,");
    assertThat(summary().hasPath("rmse")).isFalse();
  }

  @Test
  void aTimeOutWritesTheBestSoFarOverAnEarlierRun() throws IOException {
    Files.createDirectories(out);
    Files.writeString(out.resolve("outliers.csv"), "from,to\nstale,row\n");

    Invocation run =
        Invocation.of("solve", network, "--out", out, "--faults", ENDLESS, "--timeout", "300ms");

    assertThat(run.code()).isEqualTo(4);
    assertThat(run.out()).startsWith("Stopped early (timeout)");
    assertThat(summary().getInt("nodes.localized")).isZero();
    assertThat(out.resolve("outliers.csv")).hasContent("from,to,to2,kind,line,residual");
  }

  @ParameterizedTest
  @ValueSource(strings = {"INT", "TERM"})
  void aSignalWritesTheBestSoFar(String signal) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                network.toString(),
                "--out",
                out.toString(),
                "--faults",
                ENDLESS,
                "--timeout",
                "100s",
                "--watch")
            .redirectErrorStream(true)
            .start();
    try (BufferedReader printed = process.inputReader()) {
      assertThat(printed.readLine()).startsWith("watch at http://127.0.0.1:");
      assumeFalse(
          signal.equals("INT") && ignoresInterrupt(process),
          "a shell's background job never gets SIGINT");
      new ProcessBuilder("bash", "-c", "kill -" + signal + " " + process.pid()).start().waitFor();

      assertThat(printed.lines().toList())
          .anyMatch(line -> line.startsWith("Stopped early (interrupted)"))
          .noneMatch(line -> line.contains("pekko"));
      assertThat(process.waitFor()).isEqualTo(4);
      assertThat(summary().getString("stop")).isEqualTo("interrupted");
      assertThat(out.resolve("report.html")).isNotEmptyFile();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aResultNeverReplacesAnInput() throws IOException {
    Path truth =
        Files.copy(
            network.resolve("truth.csv"), Files.createDirectories(out).resolve("positions.csv"));

    Invocation run = solve("--truth", truth);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("is an input", "--out");
    assertThat(truth).hasSameBinaryContentAs(network.resolve("truth.csv"));
  }

  @Test
  void anUnwritableFolderIsRefusedBeforeTheRun() throws IOException {
    Files.writeString(out, "a file");

    Invocation run =
        Invocation.of("solve", network, "--out", out.resolve("below"), "--faults", ENDLESS);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("cannot write results there");
  }

  @Test
  void faultsComeFromAFileToo() throws IOException {
    Invocation run = solve("--faults", Files.writeString(folder.resolve("weather"), "loss=0.2\n"));

    assertThat(run.code()).isZero();
    assertThat(summary().getLong("messages.lost"))
        .isPositive()
        .isEqualTo(summary().getLong("faults.loss"));
  }

  private Invocation solve(Object... more) {
    return Invocation.of(
        Stream.concat(Stream.of("solve", network, "--out", out, "--engine", "sim"), Stream.of(more))
            .toArray());
  }

  private Config summary() {
    return ConfigFactory.parseFile(out.resolve("summary.json").toFile());
  }

  private static boolean ignoresInterrupt(Process process) throws IOException {
    Path status = Path.of("/proc", Long.toString(process.pid()), "status");
    return Files.exists(status)
        && Pattern.compile("SigIgn:.*[2367abef]\n").matcher(Files.readString(status)).find();
  }
}
