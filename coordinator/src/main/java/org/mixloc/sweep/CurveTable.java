package org.mixloc.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mixloc.files.CsvOutput;
import org.mixloc.network.InputException;

/**
 * {@code curves.csv}: a row for each point of each run's curve. It is too long to write anew after
 * every run, so a curve is appended, and counts once {@code sweep.csv} has its run.
 */
final class CurveTable {
  private static final List<String> COLUMNS =
      List.of(
          "round",
          "clock_seconds",
          "messages",
          "bytes",
          "control",
          "control_bytes",
          "placed",
          "error");

  private final Path file;
  private final List<String> factors;

  /** Writes the file anew, with the curves of these runs. */
  CurveTable(Path file, List<String> factors, Collection<SweepRow> outcomes) {
    this.file = file;
    this.factors = factors;
    CsvOutput.write(
        file,
        Stream.of(factors, List.of(SweepTable.SEED), COLUMNS).flatMap(List::stream).toList(),
        csv -> outcomes.forEach(outcome -> write(outcome, csv)));
  }

  /** The curves of these runs. A last line that a crash has cut short is of none of them. */
  static Map<SweepRun, List<CurvePoint>> read(Path file, Set<SweepRun> runs) {
    Map<SweepRun, List<CurvePoint>> curves = new HashMap<>();
    SweepTable.forEachRow(
        file,
        cells -> {
          SweepRun run = cells.getOrDefault("error", "").isEmpty() ? null : SweepTable.runOf(cells);
          if (run != null && runs.contains(run)) {
            double[] at =
                COLUMNS.stream()
                    .mapToDouble(column -> Double.parseDouble(cells.getOrDefault(column, "")))
                    .toArray();
            curves
                .computeIfAbsent(run, unused -> new ArrayList<>())
                .add(
                    new CurvePoint(
                        (long) at[0],
                        at[1],
                        (long) at[2],
                        (long) at[3],
                        (long) at[4],
                        (long) at[5],
                        (long) at[6],
                        at[7]));
          }
        });
    return curves;
  }

  void append(SweepRow outcome) {
    try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.APPEND)) {
      CsvOutput csv = new CsvOutput(out);
      write(outcome, csv);
      csv.flush();
    } catch (IOException | UncheckedIOException failure) {
      throw new InputException(
          file + ": cannot be written (" + failure.getMessage() + "); make room, and resume");
    }
  }

  private void write(SweepRow outcome, CsvOutput csv) {
    for (CurvePoint point : outcome.curve()) {
      factors.forEach(factor -> csv.text(outcome.trial().setting(factor)));
      csv.number(outcome.trial().seed())
          .number(point.round())
          .number(point.clockSeconds())
          .number(point.messages())
          .number(point.bytes())
          .number(point.control())
          .number(point.controlBytes())
          .number(point.placed())
          .number(point.error())
          .endRow();
    }
  }
}
