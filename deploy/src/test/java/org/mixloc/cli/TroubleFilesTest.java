package org.mixloc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that people really have. Unless a case says otherwise, T1 is at (3, 2), T2 at (7, 5). */
class TroubleFilesTest {
  private static final Path CASES =
      Path.of(System.getProperty("mixloc.root"), "deploy/src/test/troubles");

  @TempDir Path out;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          feet --anchor-unit m                                   | T1 T2 | lengths in m
          range-mm --anchor-unit m                               | T1 T2 | 8 distances
          unit-column --anchor-unit m                            | T1 T2 | lengths in m
          height-column-dropped                                  | T1 T2 | in 3-D
          bearing-column-dropped --angle-unit deg                | T1 T2 | 6 distances, 6 bearings
          clockwise-station --angle-unit deg --azimuth clockwise | T1 T2 | azimuths clockwise
          clockwise-anchors --angle-unit deg --azimuth clockwise | T1 T2 | azimuths clockwise
          dms                                                    | T1 T2 | angles in deg
          german-header                                          | T1 T2 | 6 nodes (4 anchors) in 2-D
          french-sep-line                                        | T1 T2 | lengths in m
          aligned-txt                                            | T1 T2 | m.txt
          wide-table                                             | T1 T2 | 8 distances
          wide-log                                               | T1    | 200 distances
          still-log                                              | T1    | 1,200 distances
          still-log                                              | T1    | count once, because they share their bias
          reuse-unlocalized                                      | T2    | 'T3', whose status is unlocalized
          id-1.0                                                 | T2    | '1' and '1.0'
          """)
  void isSolved(String command, String tags, String said) throws IOException {
    Invocation run = solve(command);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).contains(said);
    for (String tag : tags.split(" ")) {
      assertAt(tag, 0.06, tag.equals("T1") ? new double[] {3, 2} : new double[] {7, 5});
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          feet                               | 3 | the anchors seem to be in another unit | pass --anchor-unit m
          range-mm                           | 2 | the anchors are in another unit        | pass --anchor-unit m
          unit-column                        | 2 | in m and ft                            | pass --anchor-unit
          clockwise-station --angle-unit deg | 3 | the azimuths fit if they run clockwise | --azimuth clockwise
          clockwise-anchors --angle-unit deg | 3 | the azimuths fit if they run clockwise | --azimuth clockwise
          bearing-column-dropped             | 3 | passed over the column 'bearing'       | --angle-unit deg
          id-007                             | 2 | '1' and '001' look alike               | spell
          moving-with-sigma                  | 3 | 'T1' moved                             | use track
          """)
  void isNotTakenForRight(String command, int code, String cause, String cure) {
    Invocation run = solve(command);

    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err() + run.out()).contains(cause, cure);
  }

  @ParameterizedTest
  @CsvSource({
    "feet, 3, another unit",
    "feet --anchor-unit m, 0, lengths in m",
    "moving-one-of-three, 3, so it moved during the log"
  })
  void checkReadsAndSaysTheSame(String command, int code, String said) {
    Invocation run = run("check", command);

    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err() + run.out()).contains(said);
  }

  @Test
  void theReadmesLogsAreSolved() throws IOException {
    Path log = Path.of(System.getProperty("mixloc.root"), "examples/dwm1001.log");
    assertThat(Invocation.of("solve", log, "--height", 1, "--engine", "sim", "--out", out).code())
        .isZero();
    assertAt("tag", 0.05, 4, 3, 1);
    Path hall = Path.of(System.getProperty("mixloc.root"), "examples/hall");

    assertThat(Invocation.of("solve", hall, "--engine", "sim", "--out", out).code()).isZero();
    assertAt("cart", 0.1, 6, 5);
    assertThat(Files.readAllLines(out.resolve("outliers.csv")).stream().skip(1))
        .hasSize(12)
        .allMatch(row -> row.startsWith("cart,crane,") || row.startsWith("saw,lift,"));
  }

  @Test
  void anAmbiguousPositionIsNoAnchor() throws IOException {
    Invocation run = solve("reuse-ambiguous");

    assertThat(run.err()).contains("passed over 'T1', 'T2', whose status is ambiguous");
    assertThat(row("N")).contains("ambiguous");
    assertThat(row("T1")).doesNotContain("anchor");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dwm-les", "dwm-lec/lec.txt"})
  void aRadiosLogIsAWholeNetwork(String log) throws IOException {
    assertThat(solve(log + " --side below").code()).isZero();
    assertAt("tag", 0.05, 3, 2, 0);
  }

  @Test
  void aMovingTagIsNamedAndLeavesTheOthersTheirAccuracy() throws IOException {
    Invocation run = solve("moving-one-of-three");

    assertThat(run.err()).contains("'T1' moved");
    assertThat(row("T1")).contains("unlocalized");
    assertAt("T2", 0.02, 7, 5);
    assertAt("T3", 0.02, 2, 6);
    assertThat(Double.parseDouble(row("T2").get(4))).isLessThan(0.1);
  }

  private void assertAt(String id, double reach, double... place) throws IOException {
    assertThat(row(id)).contains("localized");
    for (int axis = 0; axis < place.length; axis++) {
      assertThat(Double.parseDouble(row(id).get(1 + axis))).isCloseTo(place[axis], within(reach));
    }
  }

  private List<String> row(String id) throws IOException {
    return Files.readAllLines(out.resolve("positions.csv")).stream()
        .map(line -> List.of(line.split(",")))
        .filter(cells -> cells.get(0).equals(id))
        .findFirst()
        .orElseThrow();
  }

  private Invocation solve(String command) {
    return run("solve", command, "--engine", "sim", "--out", out);
  }

  private static Invocation run(String verb, String command, Object... more) {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.set(0, CASES.resolve(words.get(0).toString()));
    words.add(0, verb);
    words.addAll(List.of(more));
    return Invocation.of(words.toArray());
  }
}
