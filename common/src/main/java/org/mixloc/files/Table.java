package org.mixloc.files;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;

/** A text file as a table: its separator and header, found below any titles, and then its rows. */
final class Table {
  /** How far down a header is looked for. */
  private static final int TITLE_LINES = 200;

  private static final char[] SEPARATORS = {',', ';', '\t', '|'};

  /** Says whether a line is the header, given the next line that holds something. */
  interface HeaderTest {
    boolean accepts(Header header, List<String> nextRow);
  }

  private final TextFile file;
  private final char separator;
  private final Header header;
  private final int headerLine;
  private final Numbers numbers = new Numbers();

  /** The first cell of each row that was passed over as a comment, with its line. */
  private final Map<String, Long> comments = new HashMap<>();

  private Table(TextFile file, char separator, Header header, int headerLine) {
    this.file = file;
    this.separator = separator;
    this.header = header;
    this.headerLine = headerLine;
  }

  /** Finds the header, or refuses the file and shows what one should look like. */
  static Table open(TextFile file, List<Column> known, HeaderTest test, String example) {
    List<String> lines;
    try (BufferedReader text = file.open()) {
      lines = text.lines().limit(TITLE_LINES).toList();
    } catch (IOException failure) {
      throw TextFile.unreadable(file.path(), failure);
    }
    // A header may sit in a comment, as NumPy writes it, but a comment may also quote one.
    for (boolean commented : new boolean[] {false, true}) {
      for (int index = 0; index < lines.size(); index++) {
        if (isComment(lines.get(index)) != commented) {
          continue;
        }
        String next =
            lines.stream().skip(index + 1).filter(Table::holdsData).findFirst().orElse("");
        for (char separator : SEPARATORS) {
          Header header = new Header(split(lines.get(index), separator), known);
          if (test.accepts(header, split(next, separator))) {
            return new Table(file, separator, header, index + 1);
          }
        }
      }
    }
    String first = lines.stream().filter(Table::holdsData).findFirst().orElse(null);
    throw new InputException(
        first == null
            ? file.path()
                + ": the file is empty; it needs a header such as "
                + example
                + " and rows"
            : "%s line %s: %s is not a header that we know; start with one such as %s, split by commas, semicolons or tabs"
                .formatted(file.path(), lines.indexOf(first) + 1, Findings.quote(first), example));
  }

  TextFile file() {
    return file;
  }

  Header header() {
    return header;
  }

  /** A message about a line of this file. */
  String at(long line, String message) {
    return file.path() + " line " + line + ": " + message;
  }

  String atHeader(String message) {
    return at(headerLine, message);
  }

  /** Hands over each row of data. A refusal of one becomes a fault that names its line. */
  void read(Findings findings, int width, Consumer<Row> reader) {
    scan(
        row -> {
          try {
            if (row.filled() > width) {
              throw new InputException(
                  "%s cells under a header of %s, ending in %s; name every column, and put quotes round a cell that holds '%s'"
                      .formatted(
                          row.filled(),
                          width,
                          Findings.quote(row.text(row.filled() - 1)),
                          separator == '\t' ? "a tab" : separator));
            }
            reader.accept(row);
          } catch (InputException refusal) {
            if (!row.texts().equals(header.cells())) {
              findings.fault(at(row.line(), String.valueOf(refusal.getMessage())));
            }
          }
          return true;
        });
    numbers
        .ambiguous(separator)
        .ifPresent(
            doubt ->
                findings.fault(
                    at(
                        doubt.line(),
                        Findings.quote(doubt.text())
                            + " could be a fraction or thousands; use one decimal mark, best a point, and no thousands separator")));
  }

  /** Shows the rows of data to a visitor for as long as it answers true. */
  void scan(Predicate<Row> visitor) {
    Row current = new Row(headerLine);
    try (BufferedReader text = file.open()) {
      // Titles are passed over as lines, so a stray quote in one does no harm.
      for (int line = 0; line < headerLine; line++) {
        text.readLine();
      }
      for (Row row :
          format(separator, file.hasQuotes())
              .commentStrategy(CommentStrategy.READ)
              .build(current, text)) {
        if (row.isComment()) {
          noteComment(row);
        } else if (row.filled() > 0 && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException failure) {
      throw TextFile.unreadable(file.path(), failure);
    } catch (UncheckedIOException | CsvParseException broken) {
      throw new InputException(
          at(current.line(), "a quote is opened and never closed; close or remove it"));
    }
  }

  /** The number in a column, which must hold one. */
  double number(Row row, Column column) {
    return number(row, header.place(column), header.name(column));
  }

  double number(Row row, int place, String name) {
    if (row.isEmpty(place)) {
      throw new InputException(
          Findings.quote(name) + " is missing; give a number, or remove the row");
    }
    double value = numbers.parse(row, place);
    if (Double.isNaN(value)) {
      throw new InputException(
          "%s is %s; give a finite number with no unit, or remove the row"
              .formatted(Findings.quote(name), Findings.quote(row.text(place))));
    }
    return value;
  }

  /** The id in a column, which must hold one. */
  String id(Row row, Column column) {
    if (row.isEmpty(header.place(column))) {
      throw new InputException(
          Findings.quote(header.name(column)) + " is missing; give a node's id, or remove the row");
    }
    return row.id(header.place(column));
  }

  /** Refuses comments that start with the id of a node: they may be its rows. */
  void checkComments(Network network, Findings findings) {
    comments.forEach(
        (id, line) -> {
          if (network.indexOf(id) >= 0) {
            findings.fault(
                at(
                    line,
                    Findings.quote(id)
                        + " starts a comment but is also a node; put the id in quotes"));
          }
        });
  }

  private void noteComment(Row row) {
    String first = row.text(0).equals("#") ? "#" + row.text(1) : row.text(0);
    int end = first.indexOf(separator);
    comments.putIfAbsent((end < 0 ? first : first.substring(0, end)).strip(), row.line());
  }

  private static boolean isComment(String line) {
    return line.stripLeading().startsWith("#") || line.stripLeading().startsWith("//");
  }

  private static boolean holdsData(String line) {
    return !isComment(line) && line.chars().anyMatch(Character::isLetterOrDigit);
  }

  private static List<String> split(String line, char separator) {
    try {
      return format(separator, true).build(new Row(0), new StringReader(line)).stream()
          .findFirst()
          .map(Row::texts)
          .orElse(List.of());
    } catch (CsvParseException title) {
      return List.of();
    }
  }

  /** Allowing spaces round quotes takes a slower parser, so only files with quotes pay for it. */
  private static CsvReader.CsvReaderBuilder format(char separator, boolean quotes) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .trimWhitespacesAroundQuotes(quotes)
        .allowUnclosedQuote(false)
        .maxBufferSize(4 * TextFile.MAX_LINE_LENGTH);
  }
}
