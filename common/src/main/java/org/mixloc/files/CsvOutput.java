package org.mixloc.files;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * Writes CSV cell by cell. Text that a spreadsheet would run as a formula stays text, and reads
 * back unchanged; numbers keep full precision.
 */
public final class CsvOutput {
  /** Quotes what our reader would take for a comment, or a spreadsheet might split. */
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int place, String value) {
          return value.startsWith("//") || value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
      };

  private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

  private final Writer out;
  private final CsvWriter writer;
  private final boolean json;
  private final List<String> cells = new ArrayList<>();
  private List<String> keys = List.of();

  /** Writes to a stream, which must be flushed. */
  public CsvOutput(Writer out) {
    this(out, false);
  }

  private CsvOutput(Writer out, boolean json) {
    this.out = out;
    this.json = json;
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(out);
  }

  /** Writes each row after the first as a JSON object, whose keys are the first row's cells. */
  public static CsvOutput asJsonLines(Writer out) {
    return new CsvOutput(out, true);
  }

  /** Writes a whole file, or leaves the old one as it was. */
  public static void write(Path file, List<String> header, Consumer<CsvOutput> rows) {
    AtomicFile.write(
        file,
        out -> {
          CsvOutput csv = new CsvOutput(out);
          header.forEach(csv::text);
          csv.endRow();
          rows.accept(csv);
          csv.writer.flush();
        });
  }

  public CsvOutput text(String text) {
    cells.add(json ? quoted(text) : SpreadsheetText.protect(text));
    return this;
  }

  /** A time that we spelt. It may be negative, and is no user's text. */
  public CsvOutput time(String spelt) {
    cells.add(json && !PLAIN_NUMBER.matcher(spelt).matches() ? quoted(spelt) : spelt);
    return this;
  }

  public void flush() {
    try {
      writer.flush();
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A number; NaN leaves the cell empty. */
  public CsvOutput number(double value) {
    cells.add(
        json && !Double.isFinite(value)
            ? "null"
            : Double.isNaN(value) ? "" : Double.toString(value));
    return this;
  }

  public CsvOutput number(long value) {
    cells.add(Long.toString(value));
    return this;
  }

  /** The first two or three coordinates of a point, or as many empty cells. */
  public CsvOutput point(@Nullable Point point, int dimension) {
    for (int axis = 0; axis < dimension; axis++) {
      number(point == null ? Double.NaN : point.get(axis));
    }
    return this;
  }

  public void endRow() {
    if (!json) {
      writer.writeRecord(cells);
    } else if (keys.isEmpty()) {
      keys = List.copyOf(cells);
    } else {
      try {
        out.write(
            IntStream.range(0, cells.size())
                .mapToObj(place -> keys.get(place) + ":" + cells.get(place))
                .collect(Collectors.joining(",", "{", "}\n")));
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
    cells.clear();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
