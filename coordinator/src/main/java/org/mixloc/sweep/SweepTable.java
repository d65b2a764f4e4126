package org.mixloc.sweep;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.mixloc.files.CsvOutput;
import org.mixloc.files.SpreadsheetText;
import org.mixloc.network.InputException;

/** {@code sweep.csv}: one row a run. It is also the memory from which a sweep resumes. */
final class SweepTable {
  static final String SEED = "seed";
  private static final String STOP = "stop";
  private static final String CAUSE = "cause";

  private SweepTable() {}

  /** The rows that are there, without their curves; none if the file is not. */
  static List<SweepRow> read(Path file) {
    List<SweepRow> outcomes = new ArrayList<>();
    forEachRow(file, cells -> outcomes.add(outcome(cells)));
    return outcomes;
  }

  /** Hands over each row of a file that a sweep wrote, as its cells by their columns. */
  static void forEachRow(Path file, Consumer<Map<String, String>> reader) {
    if (!Files.exists(file)) {
      return;
    }
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder()
            .detectBomHeader(true)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .ofNamedCsvRecord(file)) {
      for (NamedCsvRecord row : rows) {
        Map<String, String> cells = new HashMap<>(row.getFieldsAsMap());
        cells.replaceAll((column, text) -> SpreadsheetText.unprotect(text));
        try {
          reader.accept(cells);
        } catch (IllegalArgumentException bad) {
          throw new IllegalArgumentException(
              "line "
                  + row.getStartingLineNumber()
                  + " "
                  + (bad instanceof NumberFormatException
                      ? "has a malformed number"
                      : bad.getMessage()),
              bad);
        }
      }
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

  /** The run that a row is of. */
  static SweepRun runOf(Map<String, String> cells) {
    Map<String, String> settings = new HashMap<>(cells);
    settings.keySet().removeIf(column -> !SweepRun.isFactor(column));
    return new SweepRun(settings, Long.parseLong(cells.getOrDefault(SEED, "")));
  }

  /** The factors that the grid or any of these rows names. */
  static List<String> factors(Experiment experiment, Collection<SweepRow> outcomes) {
    Set<String> named = new HashSet<>(experiment.levels().keySet());
    outcomes.forEach(row -> named.addAll(row.trial().settings().keySet()));
    return SweepRun.inOrder(named);
  }

  static void write(Path file, Experiment experiment, Collection<SweepRow> outcomes) {
    List<String> factors = factors(experiment, outcomes);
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
    // Scripts may count columns, so those of later releases stand after the cause.
    header.add(header.indexOf(Measure.HEAP_BYTES.column()) + 1, CAUSE);
    CsvOutput.write(
        file,
        header,
        csv -> {
          for (SweepRow outcome : outcomes) {
            factors.forEach(factor -> csv.text(outcome.trial().setting(factor)));
            csv.number(outcome.trial().seed()).text(outcome.stop());
            for (Measure measure : measures) {
              writeNumber(csv, outcome.measured().getOrDefault(measure, Double.NaN));
              if (measure == Measure.HEAP_BYTES) {
                csv.text(outcome.cause());
              }
            }
            csv.endRow();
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

  private static SweepRow outcome(Map<String, String> cells) {
    Function<String, String> cell = name -> cells.getOrDefault(name, "");
    if (cell.apply(SEED).isEmpty() || cell.apply(STOP).isEmpty()) {
      throw new IllegalArgumentException("has no seed or no stop");
    }
    Map<Measure, Double> measured = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      if (!cell.apply(measure.column()).isEmpty()) {
        measured.put(measure, Double.valueOf(cell.apply(measure.column())));
      }
    }
    return new SweepRow(runOf(cells), cell.apply(STOP), cell.apply(CAUSE), measured, List.of());
  }
}
