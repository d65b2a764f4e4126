package org.mixloc.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Progress;
import org.mixloc.network.InputException;

class SweepTest {
  private static final String SMALL =
      "nodes = 16\ndimension = 2\nplacement = corners\nengine = sim\n";

  @TempDir Path folder;
  private final List<SweepRun> started = new ArrayList<>();

  @Test
  void eachRunIsOneRowThatReadsBackTheSame() throws IOException {
    Sweep sweep = open("faults = [none, \"loss=0.2,duplicate=0.1\"]\nbound = true", false);

    assertThat(run(sweep, 0)).isTrue();

    assertThat(open("faults = [none, \"loss=0.2,duplicate=0.1\"]\nbound = true", false).outcomes())
        .hasSize(2)
        .isEqualTo(sweep.outcomes())
        .allMatch(row -> row.curve().size() > 10);
    Map<Measure, Double> lossy = sweep.outcomes().get(1).measured();
    assertThat(lossy)
        .containsOnlyKeys(Measure.values())
        .containsEntry(Measure.LOCALIZED_SHARE, 1.0);
    assertThat(lossy.get(Measure.LOST_MESSAGES) / lossy.get(Measure.MESSAGES))
        .isBetween(0.15, 0.25);
    assertThat(lossy.get(Measure.RMSE) / lossy.get(Measure.BOUND)).isBetween(0.5, 2.0);
  }

  @Test
  void aRunThatMetItsBudgetHasAnErrorAndExactReadingsABoundOfZero() throws IOException {
    Sweep sweep =
        open("method = law\nnoise = 0\nbound = true\nmax-rounds = 40\nset.gain = [0.1, 1]", false);

    run(sweep, 0);

    List<SweepRow> rows = sweep.outcomes();
    assertThat(rows).allMatch(row -> row.metBudget() && row.measured().get(Measure.BOUND) == 0);
    assertThat(rows.get(1).measured().get(Measure.RMSE))
        .isCloseTo(rows.get(1).curve().get(rows.get(1).curve().size() - 1).error(), within(1e-9))
        .isLessThan(rows.get(0).measured().get(Measure.RMSE));
  }

  @Test
  void aCurveThatACrashCutShortIsWrittenAgainAndTheSame() throws IOException {
    run(open("seeds = 2", false), 0);
    Path curves = table().resolveSibling("curves.csv");
    String whole = Files.readString(curves);
    Files.write(table(), Files.readAllLines(table()).subList(0, 2));
    Files.writeString(curves, whole.substring(0, whole.length() - 40));

    run(open("seeds = 2", false), 0);

    assertThat(curves).hasContent(whole);
  }

  @Test
  void everyFigureIsXmlInWhichAUsersTextStaysText() throws Exception {
    Sweep sweep = open("title = \"<b>&\\u0001\"\nnoise = [0.001, 0.01]\ntrace = 50", false);
    run(sweep, 0);
    Path out = table().getParent();

    SweepFigures.write(Experiment.read(out.resolve("grid.conf")), sweep.outcomes(), out);

    DocumentBuilder parser = DocumentBuilderFactory.newInstance().newDocumentBuilder();
    for (String name : List.of("rmse-vs-noise", "error-vs-time")) {
      assertThat(
              parser
                  .parse(out.resolve(name + ".svg").toFile())
                  .getDocumentElement()
                  .getTextContent())
          .contains("<b>& ", "0.001", "0.01");
    }
    assertThat(out.resolve("trace_noise-0.01_seed-1-paths.svg"))
        .content()
        .contains(">truth<", ">anchor<");
  }

  @Test
  void aFailedRunIsRecordedAndTheRestGoOn() throws IOException {
    Sweep sweep = open("jvms = [2, 1]", false);

    assertThat(run(sweep, 0)).isTrue();

    assertThat(SweepTable.read(table()))
        .extracting(SweepRow::stop)
        .containsExactly("failed", "converged");
    assertThat(SweepTable.read(table()).get(0).cause())
        .isEqualTo(sweep.outcomes().get(0).cause())
        .contains("one JVM");
    assertThat(open("jvms = [2, 1]", false).pending()).containsExactly(started.get(0));
  }

  @Test
  void anInterruptedSweepResumesWhereItWas() throws IOException {
    assertThat(run(open("seeds = 3", false), 2)).isFalse();
    SweepRow first = SweepTable.read(table()).get(0);

    assertThat(run(open("seeds = 3", false), 0)).isTrue();

    assertThat(started).extracting(SweepRun::seed).containsExactly(1L, 2L, 2L, 3L);
    assertThat(SweepTable.read(table())).hasSize(3).startsWith(first);
    assertThat(open("seeds = 3", true).pending()).hasSize(3);
  }

  @Test
  void aChangedGridNeitherReusesNorLosesOtherRows() throws IOException {
    run(open("", false), 0);
    Sweep changed = open("noise = 0.02", false);

    run(changed, 0);

    assertThat(changed.outcomes()).hasSize(1);
    assertThat(SweepTable.read(table()))
        .extracting(row -> row.trial().setting("noise"))
        .containsExactly("", "0.02");
  }

  @Test
  void aForeignTableIsLeftAlone() throws IOException {
    Files.writeString(table(), "name,price\ntea,3\n");

    assertThatThrownBy(() -> open("", false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("--fresh");
    assertThat(table()).content().contains("tea");
  }

  private Path table() {
    return folder.resolve(Sweep.TABLE);
  }

  private Sweep open(String settings, boolean fresh) throws IOException {
    return new Sweep(
        Experiment.read(Files.writeString(folder.resolve("grid.conf"), SMALL + settings)),
        folder,
        fresh);
  }

  /** Runs a sweep, and cancels it as the run with this seed starts. */
  private boolean run(Sweep sweep, long cancelledSeed) {
    return sweep.run(
        new Sweep.Listener() {
          @Override
          public void started(SweepRun trial) {
            started.add(trial);
            if (trial.seed() == cancelledSeed) {
              sweep.cancel();
            }
          }

          @Override
          public void progressed(Progress report) {}

          @Override
          public void finished(SweepRow outcome) {
            assertThat(SweepTable.read(table())).contains(outcome.with(List.of()));
          }
        });
  }
}
