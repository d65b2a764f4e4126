package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NodeCommandTest {
  @TempDir private Path folder;

  private Invocation node(String measurements, Object... more) throws IOException {
    Path anchors = Files.writeString(folder.resolve("posts.csv"), "id,x,y\na,0,0\nb,8,0\nc,0,6\n");
    Path rows = Files.writeString(folder.resolve("rows.csv"), measurements);
    return Invocation.of(
        Stream.concat(
                Stream.of(
                    "node",
                    "--anchors",
                    anchors,
                    "--measurements",
                    rows,
                    "--out",
                    folder.resolve("out")),
                Stream.of(more))
            .toArray());
  }

  @Test
  void itWritesItsOwnNodeAtEveryStepAndNamesRowsThatAreNotItsOwn() throws IOException {
    String rows =
        Stream.of("00.0", "00.2", "00.4")
            .flatMap(
                second ->
                    Stream.of("r1,a", "r1,b", "r1,c", "r2,a")
                        .map(link -> "2024-05-01T10:00:" + second + "Z," + link + ",5\n"))
            .collect(Collectors.joining("", "time,from,to,distance\n", ""));
    Invocation run = node(rows, "--id", "r1", "--tum");

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err())
        .contains("listening at 127.0.0.1:")
        .containsOnlyOnce("the rows from 'r2' are skipped");
    assertThat(Files.readAllLines(folder.resolve("out/track.csv")))
        .hasSize(6)
        .startsWith("time,id,x,y,status,sigma")
        .last()
        .asString()
        .matches("2024-05-01T10:00:00.4Z,r1,(4|4\\.0|3\\.9)\\d*,(3|3\\.0|2\\.9)\\d*,localized,.*");
    assertThat(Files.readAllLines(folder.resolve("out/tum/r1.tum")))
        .hasSize(5)
        .allMatch(line -> line.matches("1714557600\\.\\d (\\S+ ){2}0.0 0.0 0.0 0.0 1.0"));
  }

  @Test
  void rowsThatNameNoNodeAreThoseOfItsId() throws IOException {
    Invocation run = node("time,a,b,c\n1714557600.0,5,5,5\n1714557600.1,5,5,5\n", "--id", "r7");

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(folder.resolve("out/track.csv")).content().contains("1714557600.1,r7,");
  }

  @Test
  void anObserverEndsWellWhenItsTimeIsUp() {
    Invocation run = Invocation.of("observe", "--timeout", "100ms", "--out", folder);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(folder.resolve("track.csv")).content().startsWith("time,id,x,y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "node | there is no node to host",
        "node --id a --id b --at 1,2 | --at is the place of one node",
        "node --id a --at 1 | give X,Y in 2-D",
        "node --id a --join 127.0.0.1 | add its port",
        "node --id a --lag all | a device has no whole log",
        "node --id a --listen 192.0.2.1:7355 | give --tls DIR",
        "observe --listen 192.0.2.1:7355 | give --tls DIR"
      })
  void aMistakeIsNamed(String words, String message) {
    Invocation run =
        Invocation.of(
            Stream.concat(Stream.of(words.split(" ")), Stream.of("--out", folder)).toArray());

    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains(message);
  }
}
