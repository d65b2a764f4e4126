package org.mixloc.files;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.files.source.TextFile;
import org.mixloc.network.InputException;

/** How the lines of a table fall into cells. */
interface Dialect {
  /** The character between cells. */
  char separator();

  /** The cells of one line, also of a comment; none if it cannot be split. */
  List<String> split(String line);

  /**
   * Gives the next row of a text each time, and null at its end.
   *
   * @param lines turns the number of a line of this text into that in the user's file
   * @param file is for the refusal of a line that cannot be split
   */
  Supplier<@Nullable Row> rows(BufferedReader text, LongUnaryOperator lines, TextFile file);

  /** The row of one line, which is no comment. */
  Row row(long number, String line, TextFile file);

  static boolean isComment(String line) {
    return line.stripLeading().startsWith("#") || line.stripLeading().startsWith("//");
  }

  /** CSV, and its kin with another separator. */
  record Delimited(char separator) implements Dialect {
    static final List<Delimited> ALL = Stream.of(',', ';', '\t', '|').map(Delimited::new).toList();

    @Override
    public List<String> split(String line) {
      try {
        return format().build(new Cells(number -> number), line).stream()
            .findFirst()
            .map(Row::texts)
            .orElse(List.of());
      } catch (CsvParseException title) {
        return List.of();
      }
    }

    @Override
    public Supplier<@Nullable Row> rows(
        BufferedReader text, LongUnaryOperator lines, TextFile file) {
      Cells cells = new Cells(lines);
      Iterator<Row> parser =
          format().commentStrategy(CommentStrategy.READ).build(cells, text).iterator();
      return () -> next(parser, cells, file);
    }

    @Override
    public Row row(long number, String line, TextFile file) {
      Cells cells = new Cells(any -> number);
      Row row = next(format().build(cells, line).iterator(), cells, file);
      return row == null ? new Row(number, List.of(), false) : row;
    }

    private static @Nullable Row next(Iterator<Row> parser, Cells cells, TextFile file) {
      try {
        return parser.hasNext() ? parser.next() : null;
      } catch (CsvParseException broken) {
        throw broken.getCause() instanceof InputException overTheLimit
            ? overTheLimit
            : new InputException(file.at(cells.line, cells.fault()));
      }
    }

    private CsvReader.CsvReaderBuilder format() {
      return CsvReader.builder()
          .fieldSeparator(separator)
          .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
          .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
          .trimWhitespacesAroundQuotes(true)
          .allowUnclosedQuote(false)
          .maxBufferSize(4 * TextFile.MAX_LINE_LENGTH);
    }

    /** Makes rows of what the parser finds. Only it knows whether a first cell was in quotes. */
    private static final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
      private final LongUnaryOperator lines;
      private final List<String> texts = new ArrayList<>();
      private long line;
      private boolean comment;

      Cells(LongUnaryOperator lines) {
        this.lines = lines;
      }

      String fault() {
        return texts.size() >= HeaderSearch.MOST_CELLS
            ? "it has over " + HeaderSearch.MOST_CELLS + " cells; put each row on its own line"
            : "a quote is opened and never closed, or a cell is far too long; close or remove it";
      }

      @Override
      protected void handleBegin(long number) {
        line = lines.applyAsLong(number);
        texts.clear();
        comment = false;
      }

      @Override
      protected void handleComment(char[] buffer, int offset, int length) {
        texts.add("#" + Row.trimmed(new String(buffer, offset, length)));
        comment = true;
      }

      @Override
      protected void handleField(int place, char[] buffer, int offset, int length, boolean quoted) {
        texts.add(length == 0 ? "" : new String(buffer, offset, length));
        comment |= place == 0 && !quoted && isComment(Row.trimmed(texts.get(0)));
      }

      @Override
      protected Row buildRecord() {
        return new Row(line, texts, comment);
      }
    }
  }
}
