package org.mixloc.files;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mixloc.files.source.TextFile;

/** How the lines of a table fall into cells. */
interface Dialect {
  /** The character between cells. */
  char separator();

  /** The cells of one line; none if it cannot be split. */
  List<String> split(String line);

  /** Fills the row with each line in turn, and shows it for as long as the visitor answers true. */
  void read(BufferedReader text, TextFile file, Row row, Predicate<Row> visitor) throws IOException;

  static boolean isComment(String line) {
    return line.stripLeading().startsWith("#") || line.stripLeading().startsWith("//");
  }

  /** CSV, and its kin with another separator. */
  record Delimited(char separator) implements Dialect {
    static final List<Delimited> ALL = Stream.of(',', ';', '\t', '|').map(Delimited::new).toList();

    /** Fewer lines do not pay for a second thread. A pipe's are not counted, and never wait. */
    private static final int MANY_LINES = 10_000;

    @Override
    public List<String> split(String line) {
      try {
        return format(true).build(new RowBatch(), new StringReader(line)).stream()
            .findFirst()
            .map(batch -> new Row(number -> number).show(batch, batch.latest()).texts())
            .orElse(List.of());
      } catch (CsvParseException title) {
        return List.of();
      }
    }

    @Override
    public void read(BufferedReader text, TextFile file, Row row, Predicate<Row> visitor) {
      RowBatch batch = new RowBatch();
      Iterator<RowBatch> parser =
          format(file.hasQuotes())
              .commentStrategy(CommentStrategy.READ)
              .build(batch, text)
              .iterator();
      try {
        if (file.lines() >= MANY_LINES) {
          ReadAhead.read(parser, batch, row, visitor);
        } else {
          boolean wanted = true;
          while (wanted && parser.hasNext()) {
            wanted = visitor.test(row.show(parser.next(), batch.latest()));
          }
        }
      } catch (UncheckedIOException | CsvParseException broken) {
        // Its line names the fault.
        row.show(batch, batch.latest());
        throw new BrokenLine(
            row.size() >= HeaderSearch.MOST_CELLS
                ? "it has over " + HeaderSearch.MOST_CELLS + " cells; put each row on its own line"
                : "a quote is opened and never closed; close or remove it");
      }
    }

    /** Allowing spaces round quotes takes a slower parser, so only files with quotes pay for it. */
    private CsvReader.CsvReaderBuilder format(boolean quotes) {
      return CsvReader.builder()
          .fieldSeparator(separator)
          .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
          .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
          .trimWhitespacesAroundQuotes(quotes)
          .allowUnclosedQuote(false)
          .maxBufferSize(4 * TextFile.MAX_LINE_LENGTH);
    }
  }

  /** The current row cannot be split into cells. */
  final class BrokenLine extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BrokenLine(String cause) {
      super(cause);
    }
  }
}
