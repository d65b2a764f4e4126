package org.mixloc.files;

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

  private final CsvWriter writer;
  private final List<String> cells = new ArrayList<>();

  /** Writes to a stream, which must be flushed. */
  public CsvOutput(Writer out) {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(out);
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
    cells.add(SpreadsheetText.protect(text));
    return this;
  }

  /** A time that we spelt. It may be negative, and is no user's text. */
  public CsvOutput time(String spelt) {
    cells.add(spelt);
    return this;
  }

  public void flush() {
    try {
      writer.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** A number; NaN leaves the cell empty. */
  public CsvOutput number(double value) {
    cells.add(Double.isNaN(value) ? "" : Double.toString(value));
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
    writer.writeRecord(cells);
    cells.clear();
  }
}
