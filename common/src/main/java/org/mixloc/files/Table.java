package org.mixloc.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.TextFile;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;

/** The rows of a text file below its header, less comments, units, totals and repeated headers. */
final class Table {
  private static final Pattern TOTAL =
      Pattern.compile(
          "(grand|sub)?(totals?|totale|totaux|totalgeneral|totalgeral|sum|summe|gesamt"
              + "|gesamtsumme|gesamtergebnis|somme|suma|somma|soma|mean|average|mittel|mittelwert"
              + "|durchschnitt|moyenne|media|promedio)");

  private final TextFile file;
  private final Dialect dialect;
  private final Header header;
  private final int headerLine;
  private final List<String> nextRow;
  private final List<String> unitRow;
  private final Numbers numbers = new Numbers();
  private final UnusedNumbers unused;
  private Predicate<Row> mayBeTotal = row -> false;
  private Consumer<Row> beforeRow = row -> {};
  private final Map<Long, String> totals = new TreeMap<>();

  /** The first cell of each row that was passed over as a comment, with its line. */
  private final Map<String, Long> comments = new HashMap<>();

  Table(TextFile file, Dialect dialect, Header header, int headerLine, List<String> nextRow) {
    this.file = file;
    this.dialect = dialect;
    this.header = header;
    this.headerLine = headerLine;
    this.nextRow = nextRow;
    unitRow = namesUnits(header, nextRow) ? nextRow : List.of();
    unused = new UnusedNumbers(header.cells());
  }

  TextFile file() {
    return file;
  }

  Header header() {
    return header;
  }

  /** The first row under the header. */
  List<String> nextRow() {
    return nextRow;
  }

  /** The cell of the row of units at this place; empty if there is none. */
  String underHeader(int place) {
    return place < unitRow.size() ? unitRow.get(place) : "";
  }

  UnusedNumbers unused() {
    return unused;
  }

  String atHeader(String message) {
    return file.at(file.sourceLine(headerLine), message);
  }

  /** Passes over the rows that start with a word such as "Total", where this agrees. */
  void skipTotals(Predicate<Row> test) {
    mayBeTotal = test;
  }

  /** Has {@link #read} show each row to this first, which may refuse it too. */
  void beforeEachRow(Consumer<Row> visitor) {
    beforeRow = visitor;
  }

  /** Hands over each row of data. A refusal of one becomes a fault that names its line. */
  void read(Findings findings, int width, Consumer<Row> reader) {
    totals.clear();
    scan(
        row -> {
          try {
            checkWidth(row, width);
            beforeRow.accept(row);
            reader.accept(row);
            if (!row.isPassedOver()) {
              unused.count(row);
            }
          } catch (InputException refusal) {
            findings.fault(file.at(row.line(), String.valueOf(refusal.getMessage())));
          }
          return true;
        });
    numbers
        .ambiguous(dialect.separator())
        .ifPresent(
            doubt ->
                findings.fault(
                    file.at(
                        doubt.line(),
                        Findings.quote(doubt.text())
                            + " could be a fraction or thousands; use one decimal mark, best a point, and no thousands separator")));
    totals.entrySet().stream()
        .findFirst()
        .ifPresent(
            total ->
                findings.note(
                    file.at(
                        total.getKey(),
                        "skipped the row "
                            + Findings.quote(total.getValue())
                            + (totals.size() > 1
                                ? " and " + (totals.size() - 1) + " more such"
                                : "")
                            + " as a total")));
  }

  /** Shows the rows of data to a visitor for as long as it answers true. */
  void scan(Predicate<Row> visitor) {
    Row current = new Row(line -> file.sourceLine(headerLine + line));
    try (BufferedReader text = file.open()) {
      // Titles are passed over as lines, so a stray quote in one does no harm.
      for (int line = 0; line < headerLine; line++) {
        text.readLine();
      }
      dialect.read(text, file, current, row -> !isData(row) || visitor.test(row));
    } catch (IOException failure) {
      throw TextFile.unreadable(file.name(), failure);
    } catch (Dialect.BrokenLine broken) {
      throw new InputException(file.at(current.line(), String.valueOf(broken.getMessage())));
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
    row.take(place);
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
    return id(row, header.place(column), header.name(column));
  }

  String id(Row row, int place, String name) {
    if (row.isEmpty(place)) {
      throw new InputException(
          Findings.quote(name) + " is missing; give a node's id, or remove the row");
    }
    return row.id(place);
  }

  /** Refuses comments that start with the id of a node: they may be its rows. */
  void checkComments(Network network, Findings findings) {
    comments.forEach(
        (id, line) -> {
          if (network.indexOf(id) >= 0) {
            findings.fault(
                file.at(
                    line,
                    Findings.quote(id)
                        + " starts a comment but is also a node; put the id in quotes"));
          }
        });
  }

  private boolean isData(Row row) {
    if (row.isComment()) {
      String first = row.text(0).equals("#") ? "#" + row.text(1) : row.text(0);
      int end = first.indexOf(dialect.separator());
      comments.putIfAbsent((end < 0 ? first : first.substring(0, end)).strip(), row.line());
      return false;
    }
    if (row.filled() == 0 || row.repeats(header.cells()) || row.repeats(unitRow) || row.isRule()) {
      return false;
    }
    if (mayBeTotal.test(row) && isLabelledTotal(row)) {
      totals.put(row.line(), row.firstText());
      return false;
    }
    return true;
  }

  private void checkWidth(Row row, int width) {
    if (row.filled() > width) {
      throw new InputException(
          "%s cells under a header of %s, ending in %s; name every column, and put quotes round a cell that holds '%s'"
              .formatted(
                  row.filled(),
                  width,
                  Findings.quote(row.text(row.filled() - 1)),
                  dialect.separator() == '\t' ? "a tab" : dialect.separator()));
    }
  }

  /** Most ids hold a digit, which spares them the slower test. */
  static boolean isLabelledTotal(Row row) {
    String text = row.firstText();
    String label = text.indexOf(':') < 0 ? text : text.substring(0, text.indexOf(':'));
    return label.length() < 60
        && label.chars().noneMatch(Character::isDigit)
        && TOTAL.matcher(HeaderCell.loose(label)).matches();
  }

  /** A row of units has no number, and a unit under a column that does not hold words. */
  private static boolean namesUnits(Header header, List<String> row) {
    Set<Integer> words =
        Stream.of(Column.ID, Column.FROM, Column.TO, Column.TO2, Column.UNIT)
            .map(header::place)
            .collect(Collectors.toSet());
    return row.stream().noneMatch(Numbers::looksLikeOne)
        && IntStream.range(0, row.size())
            .anyMatch(place -> !words.contains(place) && Unit.named(row.get(place)).isPresent());
  }
}
