package org.mixloc.sweep;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mixloc.files.CsvOutput;
import org.mixloc.files.SpreadsheetText;
import org.mixloc.network.InputException;

/** {@code sweep.csv}: one row a run. It is also the memory from which a sweep resumes. */
final class SweepTable {
  private static final String SEED = "seed";
  private static final String STOP = "stop";
  private static final String CAUSE = "cause";

  private SweepTable() {}

  /** The rows that are there; none if the file is not. */
  static List<SweepRow> read(Path file) {
    if (!Files.exists(file)) {
      return List.of();
    }
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder().detectBomHeader(true).ofNamedCsvRecord(file)) {
      return rows.stream().map(SweepTable::outcome).toList();
    } catch (IOException
        | UncheckedIOException
        | CsvParseException
        | IllegalArgumentException failure) {
      throw new InputException(
          file
              + ": cannot resume from it ("
              + failure.getMessage()
              + "); choose another --out, or pass --fresh to replace it");
    }
  }

  static void write(Path file, Experiment experiment, Collection<SweepRow> outcomes) {
    List<String> factors =
        SweepRun.FACTORS.stream()
            .filter(
                factor ->
                    experiment.levels().containsKey(factor)
                        || outcomes.stream()
                            .anyMatch(row -> row.trial().settings().containsKey(factor)))
            .toList();
    boolean bound =
        experiment.bound()
            || outcomes.stream().anyMatch(row -> row.measured().containsKey(Measure.BOUND));
    List<Measure> measures =
        Arrays.stream(Measure.values())
            .filter(measure -> bound || measure != Measure.BOUND)
            .toList();
    List<String> header = new ArrayList<>(factors);
    header.addAll(List.of(SEED, STOP));
    measures.forEach(measure -> header.add(measure.column()));
    header.add(CAUSE);
    CsvOutput.write(
        file,
        header,
        csv -> {
          for (SweepRow outcome : outcomes) {
            factors.forEach(factor -> csv.text(outcome.trial().setting(factor)));
            csv.number(outcome.trial().seed()).text(outcome.stop());
            measures.forEach(
                measure -> writeNumber(csv, outcome.measured().getOrDefault(measure, Double.NaN)));
            csv.text(outcome.cause()).endRow();
          }
        });
  }

  private static void writeNumber(CsvOutput csv, double value) {
    if (value == (long) value) {
      csv.number((long) value);
    } else {
      csv.number(value);
    }
  }

  private static SweepRow outcome(NamedCsvRecord row) {
    Function<String, String> cell =
        name -> SpreadsheetText.unprotect(row.findField(name).orElse(""));
    if (cell.apply(SEED).isEmpty() || cell.apply(STOP).isEmpty()) {
      throw new IllegalArgumentException(
          "line " + row.getStartingLineNumber() + " has no seed or no stop");
    }
    Map<Measure, Double> measured = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      if (!cell.apply(measure.column()).isEmpty()) {
        measured.put(measure, Double.valueOf(cell.apply(measure.column())));
      }
    }
    Map<String, String> settings =
        SweepRun.FACTORS.stream().collect(Collectors.toMap(factor -> factor, cell));
    return new SweepRow(
        new SweepRun(settings, Long.parseLong(cell.apply(SEED))),
        cell.apply(STOP),
        cell.apply(CAUSE),
        measured);
  }
}
