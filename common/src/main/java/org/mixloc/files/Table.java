package org.mixloc.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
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

  /** What a spreadsheet shows where a formula failed, in the languages of our column names. */
  private static final Pattern ERROR_VALUE =
      Pattern.compile(
          "#(N/[AD]|NV|(REF|RIF|BEZUG|VALUE|VALEUR|VALOR|VALORE|WERT|DIV/0|NUM|ZAHL|NULL|SPILL)!|(NAME|NOM|NOME)\\?)");

  /** After so many bad rows, the rest of a file would tell nothing new. */
  private static final int MOST_REFUSED = 1_000;

  private final TextFile file;
  private final Dialect dialect;
  private Header header;
  private final int headerLine;
  private final List<String> nextRow;
  private final List<String> unitRow;
  private final Numbers numbers = new Numbers();
  private final UnusedNumbers unused;
  private Predicate<Row> mayBeTotal = row -> false;

  private final NavigableMap<Long, String> totals = new TreeMap<>();

  /** For each column, how many rows fill it, and how many of those were refused. */
  private final long[] filled;

  private final long[] refused;
  private long refusedRows;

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
    filled = new long[header.cells().size()];
    refused = new long[filled.length];
  }

  TextFile file() {
    return file;
  }

  Header header() {
    return header;
  }

  /** Takes fewer of the header's cells as columns, since the others are ids. */
  void narrow(List<Column> known, IntPredicate eligible) {
    header = header.narrowed(known, eligible);
  }

  boolean has(Column column) {
    return header.has(column);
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

  InputException refusal(String message) {
    return new InputException(atHeader(message));
  }

  /** Refuses a header that can be read in two ways. */
  void checkHeader() {
    Optional<String> ambiguity = header.ambiguity();
    if (ambiguity.isPresent()) {
      throw refusal(ambiguity.get());
    }
  }

  String name() {
    return file.name();
  }

  String atHeader(String message) {
    return file.at(file.sourceLine(headerLine), message);
  }

  /** Passes over the rows that start with a word such as "Total", where this agrees. */
  void skipTotals(Predicate<Row> test) {
    mayBeTotal = test;
  }

  /** Hands over each row of data. A refusal of one becomes a fault that names its line. */
  void read(Findings findings, Consumer<Row> reader) {
    try (Stream<Row> rows = rows()) {
      rows.takeWhile(row -> refusedRows < MOST_REFUSED)
          .forEach(row -> attempt(row, findings, reader));
    }
    report(findings);
  }

  /** The same for one row. */
  void attempt(Row row, Findings findings, Consumer<Row> reader) {
    try {
      reader.accept(row);
    } catch (InputException refusal) {
      row.refuse();
      findings.fault(file.at(row.line(), String.valueOf(refusal.getMessage())));
    }
    refusedRows += row.isRefused() ? 1 : 0;
    for (int place = 0; place < filled.length; place++) {
      filled[place] += row.isEmpty(place) ? 0 : 1;
      refused[place] += row.isRefused() && !row.isEmpty(place) ? 1 : 0;
    }
    if (!row.isPassedOver() && !row.isRefused()) {
      unused.count(row);
    }
  }

  /** Whether some of the rows that fill a column were refused, but no more than half. */
  boolean mostlyFits(Column column) {
    int place = header.place(column);
    return place >= 0 && refused[place] > 0 && 2 * refused[place] <= filled[place];
  }

  /** Says what only all the rows together show. */
  void report(Findings findings) {
    Numbers.Doubt doubt = numbers.ambiguous(dialect.separator()).orElse(null);
    if (doubt != null) {
      findings.fault(
          file.at(
              doubt.line(),
              Findings.quote(doubt.text())
                  + " could be a fraction or thousands; use one decimal mark, best a point, and no thousands separator"));
    }
    if (!totals.isEmpty()) {
      String more = totals.size() > 1 ? " and " + (totals.size() - 1) + " more such" : "";
      String first = Findings.quote(totals.firstEntry().getValue());
      findings.note(file.at(totals.firstKey(), "skipped the row " + first + more + " as a total"));
    }
  }

  /** The rows of data, which are read as they are asked for. The stream must be closed. */
  Stream<Row> rows() {
    try {
      BufferedReader text = file.open();
      // Titles are passed over as lines, so a stray quote in one does no harm.
      for (int line = 0; line < headerLine; line++) {
        text.readLine();
      }
      Supplier<@Nullable Row> rows =
          dialect.rows(text, line -> file.sourceLine(headerLine + line), file);
      return Stream.generate(() -> next(rows))
          .takeWhile(Optional::isPresent)
          .map(row -> row.orElseThrow().under(header))
          .filter(this::isData)
          .onClose(() -> IOUtils.closeQuietly(text));
    } catch (IOException failure) {
      throw TextFile.unreadable(file.name(), failure);
    }
  }

  /** The first row of data that passes a test. */
  Optional<Row> first(Predicate<Row> test) {
    try (Stream<Row> rows = rows()) {
      return rows.filter(test).findFirst();
    }
  }

  void forEach(Consumer<Row> visitor) {
    try (Stream<Row> rows = rows()) {
      rows.forEach(visitor);
    }
  }

  /** The row of one line of a live text, unless it holds no data. */
  Optional<Row> row(int number, String line) {
    if (number <= headerLine || Dialect.isComment(line)) {
      return Optional.empty();
    }
    // Nothing is kept of a text that has no end.
    totals.clear();
    return Optional.of(dialect.row(number, line, file).under(header)).filter(this::isData);
  }

  private Optional<Row> next(Supplier<@Nullable Row> rows) {
    try {
      return Optional.ofNullable(rows.get());
    } catch (UncheckedIOException failure) {
      throw TextFile.unreadable(file.name(), failure);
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
    if (row.text(place).charAt(0) == '#' && ERROR_VALUE.matcher(row.text(place)).matches()) {
      throw new InputException(
          "%s is %s, which is a formula that failed and no id; mend it in the spreadsheet, or remove the row"
              .formatted(Findings.quote(name), row.text(place)));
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
    if ((totals.containsKey(row.line()) || mayBeTotal.test(row)) && isLabelledTotal(row)) {
      totals.put(row.line(), row.firstText());
      return false;
    }
    return true;
  }

  /** Refuses a row with more cells than this. */
  void checkWidth(Row row, int width) {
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
            .anyMatch(
                place ->
                    !words.contains(place)
                        && (Unit.named(row.get(place)).isPresent()
                            || TravelTimes.isUnit(row.get(place))));
  }
}
