package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.verdict.Verdict;

class TrackCommandTest {
  private static final String ANCHORS = "id,x,y\na,0,0\nb,8,0\nc,0,6\nd,8,6\n";

  @TempDir private Path folder;

  /** A tag at (4, 3), at each of these times. */
  private static String rows(Stream<String> times) {
    return times
        .flatMap(
            time -> Stream.of("a", "b", "c", "d").map(anchor -> time + ",=tag," + anchor + ",5\n"))
        .collect(Collectors.joining());
  }

  private Invocation track(String measurements, Object... more) throws IOException {
    if (!Files.exists(folder.resolve("anchors.csv"))) {
      Files.writeString(folder.resolve("anchors.csv"), ANCHORS);
    }
    Files.writeString(folder.resolve("measurements.csv"), measurements);
    return Invocation.of(
        Stream.concat(
                Stream.of("track", folder, "--engine", "sim", "--out", folder.resolve("out")),
                Stream.of(more))
            .toArray());
  }

  private List<String> written() throws IOException {
    return Files.readAllLines(folder.resolve("out/track.csv"));
  }

  @Test
  void aGeneratedSwarmIsTrackedAndReported() throws IOException {
    Invocation.of(
        "generate",
        "--nodes",
        12,
        "--dimension",
        2,
        "--anchors",
        4,
        "--duration",
        "1s",
        "--rate",
        10,
        "--out",
        folder);

    Invocation run =
        Invocation.of(
            "track", folder, "--engine", "sim", "--every", "300ms", "--out", folder.resolve("out"));

    assertThat(run.code()).isZero();
    assertThat(run.out()).startsWith("Tracked 8 free nodes").contains("RMSE");
    assertThat(written()).hasSize(1 + 4 * 8).startsWith("time,id,x,y,status,sigma");
    assertThat(folder.resolve("out/summary.json"))
        .content()
        .contains("\"late_readings\": 0", "\"rmse\": 0.0");
    assertThat(folder.resolve("out/report.html")).content().contains("\"frames\":[{");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-0.10 0.00 0.10 0.20",
        "1700000000000 1700000000100 1700000000200 1700000000300",
        "23:59:58 23:59:59 00:00:00 00:00:01",
        "2025-03-01T10:00:00.900+01:00 2025-03-01T10:00:01.000+01:00 2025-03-01T10:00:01.100+01:00"
      })
  void timesAreSpeltAsInTheInputAndIdsStayText(String times) throws IOException {
    Invocation run = track("time,from,to,distance\n" + rows(Stream.of(times.split(" "))));

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(written().stream().skip(1).map(row -> row.split(",")[0]))
        .containsExactly(times.split(" "));
    assertThat(written().get(1)).contains(",'=tag,");
  }

  @Test
  void anAnchorMovesAlongItsRows() throws IOException {
    Files.writeString(
        folder.resolve("anchors.csv"),
        "time,id,x,y\n,a,0,0\n,b,8,0\n0,c,0,6\n0,d,8,6\n2,d,8,6.02\n");

    track("time,from,to,distance\n" + rows(Stream.of("0", "1", "2")));

    assertThat(written()).hasSize(7).anyMatch(row -> row.matches("1,d,8.0,6.0(1|099)\\d*,anchor,"));
  }

  @Test
  void nodesThatEndWithNoOnePlaceHaveTheReasonsOfASolve() throws IOException {
    String rows =
        IntStream.range(0, 20)
            .mapToObj(time -> "T,pair,a,5\nT,pair,b,5\nT,lone,c,5\n".replace("T", time / 10.0 + ""))
            .collect(Collectors.joining());

    Invocation run = track("time,from,to,distance\n" + rows);

    assertThat(run.out())
        .contains("pair ambiguous: " + Verdict.MIRRORED.reason())
        .contains("lone unlocalized: " + Verdict.NO_TRACK.reason());
    assertThat(folder.resolve("out/summary.json"))
        .content()
        .contains("\"pair\": \"" + Verdict.MIRRORED.reason());
    assertThat(folder.resolve("out/report.html")).content().contains(Verdict.MIRRORED.cause());
  }

  @Test
  void aBadFileIsRefusedBeforeAnythingIsWritten() throws IOException {
    Invocation untimed = track("from,to,distance\ntag,a,5\n");
    Invocation broken =
        track("time,from,to,distance\n" + rows(Stream.of("0", "1")) + "soon,tag,a,5\n");

    assertThat(List.of(untimed.code(), broken.code())).containsOnly(2);
    assertThat(untimed.err()).contains("no column holds the time");
    assertThat(broken.err()).contains("line 10", "'soon'");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aLiveStreamIsAnsweredWhileItIsOpenAndItsBadLinesAreSkipped() throws Exception {
    Files.writeString(folder.resolve("anchors.csv"), ANCHORS);
    InputStream standard = System.in;
    PipedOutputStream radio = new PipedOutputStream();
    System.setIn(new PipedInputStream(radio, 4_096));
    try {
      CompletableFuture<Invocation> run = new CompletableFuture<>();
      new Thread(
              () ->
                  run.complete(
                      Invocation.of(
                          "track",
                          folder,
                          "--measurements",
                          "-",
                          "--engine",
                          "sim",
                          "--out",
                          folder.resolve("out"))))
          .start();
      String bad = "2,tag,a,far\n2,\"tag,a,5\n\0\nnow,tag,a,5\n";
      radio.write(
          ("time,from,to,distance\n"
                  + rows(Stream.of("0", "1", "2"))
                  + bad
                  + rows(Stream.of("3", "4")))
              .getBytes(StandardCharsets.UTF_8));
      radio.flush();
      while (!run.isDone()
          && !(Files.exists(folder.resolve("out/track.csv")) && written().size() == 6)) {
        LockSupport.parkNanos(10_000_000);
      }
      assertThat(run).isNotDone();
      radio.close();

      assertThat(run.get().code()).isZero();
      assertThat(run.get().err())
          .contains("line 14:", "line 15:", "line 16:", "line 17:", "skipped 4 bad lines");
    } finally {
      System.setIn(standard);
    }
  }

  @Test
  void aTimeOutLeavesTheEstimatesSoFar() throws IOException {
    Invocation run =
        track(
            "time,from,to,distance\n" + rows(IntStream.range(0, 100).mapToObj(Integer::toString)),
            "--speed",
            20,
            "--timeout",
            "300ms");

    assertThat(run.code()).isEqualTo(4);
    assertThat(written().size()).isBetween(1, 99);
    assertThat(folder.resolve("out/summary.json"))
        .content()
        .contains("\"stop\": \"timeout\"", "\"estimates\": " + (written().size() - 1));
  }

  @Test
  void aSweepTracks() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("moving.conf"),
            "method = track\nnodes = 12\ndimension = 2\nkinds = distance\nduration = 1s\nengine = sim\nlag = [0s, 200ms]");

    assertThat(Invocation.of("sweep", file, "--out", folder.resolve("out")).code()).isZero();
    assertThat(Files.readAllLines(folder.resolve("out/sweep.csv")).stream().skip(1))
        .hasSize(2)
        .allMatch(row -> row.contains(",converged,"));
  }
}
