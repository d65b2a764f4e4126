package org.mixloc.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixloc.log.ReadingLog;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** Timed logs, from files and from pipes. */
class LogsTest {
  private static final String LES = "0A11[0.00,0.00,2.50]=4.38 0B22[10.00,0.00,2.50]=7.70\n";
  private static final Path PIPE = Path.of("-");

  private Folder folder;

  @BeforeEach
  void writeTheAnchors(@TempDir Path path) {
    folder = new Folder(path);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2026-03-04T10:00:02Z                    | 2026-03-04T10:00:02Z
          2026-03-04T10:00:02+0200                | 2026-03-04T08:00:02Z
          2026-03-04T10:00:02+02                  | 2026-03-04T08:00:02Z
          2026-03-04 10:00:02,5 -03:30            | 2026-03-04T13:30:02.5Z
          2026-03-04T10:00:02+01:00[Europe/Paris] | 2026-03-04T09:00:02Z
          2026-03-04t10:00z                       | 2026-03-04T10:00:00Z
          2026-03-04 10:00:02 UTC                 | 2026-03-04T10:00:02Z
          20260304T100002Z                        | 2026-03-04T10:00:02Z
          20260304T100002.25+0100                 | 2026-03-04T09:00:02.25Z
          2026-063T10:00:02                       | 2026-03-04T10:00:02Z
          2026-W10-3T10:00:02                     | 2026-03-04T10:00:02Z
          2026/03/04 10:00:02                     | 2026-03-04T10:00:02Z
          04.03.2026 10:00:02                     | 2026-03-04T10:00:02Z
          3/14/26 1:00:02 PM                      | 2026-03-14T13:00:02Z
          4 Mar 2026                              | 2026-03-04T00:00:00Z
          4-MAR-2026 10:00:02.125                 | 2026-03-04T10:00:02.125Z
          March 4, 2026 10:00 am                  | 2026-03-04T10:00:00Z
          Wed, 4 Mar 2026 10:00:02 GMT            | 2026-03-04T10:00:02Z
          Wed Mar  4 10:00:02.5 2026              | 2026-03-04T10:00:02.5Z
          Mar 04 10:00:02                         | 2000-03-04T10:00:02Z
          9:00:02 PM                              | 1970-01-01T21:00:02Z
          25:00:02.5                              | 1970-01-02T01:00:02.5Z
          01:02.5                                 | 1970-01-01T00:01:02.5Z
          1772618402500                           | 2026-03-04T10:00:02.5Z
          """)
  void aTimeMayBeSpeltInManyWays(String text, Instant meant) {
    assertThat(file("time;from;to;distance\n" + text + ";P;A;3\n").times())
        .containsExactly(meant.toEpochMilli() / 1e3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-02-30T10:00:00", "13/13/2026 10:00", "10:61", "noon", "1e999"})
  void whatIsNoTimeIsRefused(String text) {
    assertThatThrownBy(() -> file("time,from,to,distance\n" + text + ",P,A,3\n"))
        .hasMessageContainingAll("line 2", text);
  }

  @ParameterizedTest
  @CsvSource({"04/03/2026, 05/03/2026", "03/04/2026, 03/05/2026", "03/12/2026, 03/13/2026"})
  void dayAndMonthThatCouldSwapAreNamedAndLeaveTheIntervalsRight(String day, String next) {
    Heard heard =
        file("time,from,to,distance\n%s 23:59:59,P,A,3\n%s 00:00:01,P,A,3\n".formatted(day, next));

    assertThat(heard.times().get(1) - heard.times().get(0)).isEqualTo(2);
    assertThat(heard.warnings()).singleElement().asString().contains("could swap", day);
  }

  @ParameterizedTest
  @CsvSource({
    "23:59:59, 00:00:01, 00:00:01",
    "23:59:59.5, 24:00:01.5, 24:00:01.5",
    "27:15:00, 127:15:00, 127:15:00",
    "20260304T100001+0200, 20260304T100002+0200, 2026-03-04T08:00:02Z",
    "4-OCT-2026 10:00, 4-OCT-2026 10:01, 2026-10-04T10:01:00"
  })
  void aTimeIsWrittenAsTheMomentThatWasRead(String first, String last, String written) {
    folder.measurements("time,from,to,distance\n%s,P,A,3\n%s,P,A,3\n".formatted(first, last));
    List<Double> times = new ArrayList<>();
    try (LogFiles log = LogFiles.open(folder.files())) {
      log.read(Heard.sink((time, readings) -> times.add(time), problem -> {}));
      assertThat(log.spell(times.get(1))).isEqualTo(written);
    }
  }

  @Test
  void aSpreadsheetsDaysAreNotTakenForSeconds() {
    String rows = ",from,to,distance\n46085.4166666667,P,A,3\n46085.4166782407,P,A,3\n";

    assertThatThrownBy(() -> file("time" + rows)).hasMessageContainingAll("days", "'time (d)'");
    List<Double> times = file("time (d)" + rows).times();
    assertThat(times.get(1) - times.get(0)).isEqualTo(1);
    assertThat(file("time (s)" + rows).times()).startsWith(46085.4166666667);
    assertThat(file("time,from,to,distance\n46085.4,P,A,3\n46085.5,P,A,3\n").warnings()).isEmpty();
  }

  @Test
  void everyRowKeepsItsTimeAsWrittenAndNanIsNoReading() {
    Heard heard = file("time,from,to,distance\n5,P,A,3\n500,P,A,4\n6,P,A,NaN\n0,P,A,5\n");

    assertThat(heard.times()).containsExactly(5.0, 500.0, 0.0);
    assertThat(heard.warnings()).singleElement().asString().contains("1 missing");
  }

  @Test
  void jsonLinesAreTheSameFromAFileAndLive() {
    String text =
        """
        connected
        uwb/P {"time": 0, "tag": "P", "anchor": "A", "range": 3}
        uwb/P {"time": 0, "tag": "P", "anchor": "B", "range": 4, "rssi": -70}
        uwb/P {"time": 1, "tag": "P", "anch
        uwb/P {"range": 5, "anchor": "A", "tag": "P", "time": 1}
        uwb/P {"time": 1, "tag": "P", "anchor": "B", "range": NaN}
        """;
    Heard stored = file(text);
    Heard live = piped(text);

    assertThat(List.of(stored, live))
        .allSatisfy(
            heard -> {
              assertThat(heard.times()).containsExactly(0.0, 1.0);
              assertThat(heard.readings()).containsExactly("P A 3.0", "P B 4.0", "P A 5.0");
            });
    assertThat(stored.warnings()).anyMatch(it -> it.contains("on 2 of its lines, first on line 1"));
    assertThat(live.skipped()).hasSize(2).last().asString().contains("line 4", "JSON");
  }

  @Test
  void anIdThatIsOnlyInTheTopicIsSaidToBeMissing() {
    String text = "site/P/A {\"tag\": \"P\", \"distance\": 3}\n".repeat(3);

    assertThatThrownBy(() -> file(text)).hasMessageContainingAll("none gives 'to'", "topic");
    assertThatThrownBy(() -> piped(text)).hasMessageContainingAll("none gives 'to'", "topic");
  }

  @ParameterizedTest
  @ValueSource(strings = {"from,to,distance\nP,A,3\n", "{\"from\":\"P\",\"to\":\"A\",\"range\":3}"})
  void aLiveRowWithNoTimeHasThatOfItsArrival(String text) {
    double before = System.currentTimeMillis() / 1e3;
    Heard heard = piped(text);

    assertThat(heard.times().get(0)).isBetween(before, System.currentTimeMillis() / 1e3);
    assertThat(heard.warnings()).singleElement().asString().contains("arrival");
  }

  @Test
  void aBadLiveLineIsReportedAndTheNextIsRead() {
    Heard heard =
        piped(
            "time,from,to,distance,unit\n0,P,A,3,m\n0,\"P,A,3\n\0\n"
                + "x".repeat(3_000_000)
                + "\nsoon,P,A,3\n1,P,A,3,parsec\n1,P,P,3\r2,P,A,400,cm\r\n");

    assertThat(heard.readings()).containsExactly("P A 3.0", "P A 4.0");
    assertThat(heard.skipped().stream().map(it -> it.replaceAll(".* line (\\d+): .*", "$1")))
        .containsExactly("3", "4", "5", "6", "7", "8");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatTheTakerOfRowsThrowsPassesUntouched(boolean live) {
    String text = "time,from,to,distance\n0,P,A,3\n1,P,A,3\n";
    NetworkFiles files = folder.measurements(text).files();
    for (RuntimeException failure :
        List.of(
            new UncheckedIOException(new IOException("Broken pipe")),
            new InputException("disk full"))) {
      // The end of the first time, and then the wait for more.
      for (double when : new double[] {0, 1}) {
        try (LogFiles log =
            Heard.piping(text, () -> LogFiles.open(live ? files.withMeasurements(PIPE) : files))) {
          ReadingLog.Sink sink =
              Heard.sink(
                  (time, rows) -> {
                    if (time == when) {
                      throw failure;
                    }
                  },
                  problem -> {});
          assertThatThrownBy(() -> log.read(sink)).isSameAs(failure);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[2024-05-01 10:00:%02d.000] ",
        "10:00:%02d.000 -> ",
        "May 01 10:00:%02d ",
        "17145576%02d.5\t",
        "[01.05.2024 10:00:%02d] dwm> "
      })
  void aModulesLinesHaveTheirLoggersTimes(String stamp) {
    String text =
        Stream.of(0, 1, 7)
            .map(second -> stamp.formatted(second) + LES)
            .collect(Collectors.joining());
    for (Heard heard :
        List.of(module(text), Heard.piping(text, () -> Heard.of(NetworkFiles.in(PIPE))))) {
      assertThat(heard.times().stream().map(time -> time - heard.times().get(0)))
          .containsExactly(0.0, 1.0, 7.0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0B22[10.00,0.0", "0B22[", "DIST,2,A"})
  void aLineThatIsCutOffInItsFirstReadingIsCounted(String cut) {
    Heard stored = module(LES + "\n" + cut + "\n" + LES + "\n");

    assertThat(stored.times()).containsExactly(0.0, 0.2);
    assertThat(stored.warnings()).anyMatch(line -> line.contains("cut off"));
  }

  @Test
  void aModulesOutputIsTheSameLiveWithAGarbledPlaceAndALateAnchor() {
    String text =
        "dwm> les\n\n"
            + LES.replace("10.00", "1.00")
            + (LES + "\n").repeat(8)
            + LES.replace("0B22[10", "0C33[20");
    Heard stored = module(text);
    Heard live = Heard.piping(text, () -> Heard.of(NetworkFiles.in(PIPE)));

    assertThat(stored.readings()).hasSize(19).isEqualTo(live.readings());
    assertThat(stored.anchors())
        .hasSize(3)
        .containsEntry("0B22", new Point(10, 0, 2.5))
        .isEqualTo(live.anchors());
    assertThat(stored.times()).hasSize(10).endsWith(0.9);
    assertThat(live.times().get(9) - live.times().get(0)).isGreaterThan(0.89);
    assertThat(stored.warnings())
        .hasSize(2)
        .anyMatch(it -> it.contains("0.1 s apart"))
        .anyMatch(it -> it.contains("on line 3"));
    assertThat(live.skipped()).singleElement().asString().contains("line 3");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "POS,0,9A80,4.03,3.03,1.00,65,x03",
        "[000020.630 INF] loc_data: 1\n 0) 9A80[4.03,3.03,1.00,65,x03]"
      })
  void aListenersLogIsSaidToHoldNoRanges(String text) {
    assertThatThrownBy(() -> module(text)).hasMessageContaining("positions and no ranges");
  }

  private Heard file(String text) {
    return Heard.of(folder.measurements(text).files());
  }

  private Heard module(String text) {
    return Heard.of(NetworkFiles.in(folder.measurements(text).path().resolve("measurements.csv")));
  }

  private Heard piped(String text) {
    return Heard.piping(text, () -> Heard.of(folder.files().withMeasurements(PIPE)));
  }
}
