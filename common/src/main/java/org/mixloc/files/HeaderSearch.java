package org.mixloc.files;

import java.util.List;
import java.util.Optional;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.JsonLines;
import org.mixloc.files.source.TextFile;
import org.mixloc.network.InputException;

/**
 * Finds a file's header below any titles, and how its cells are set apart. The needed columns and
 * the example are for the refusal.
 */
record HeaderSearch(
    List<Column> known,
    List<Column> needed,
    String example,
    Vocabulary vocabulary,
    HeaderTest test) {
  /** Says whether a line is the header, given the next line that holds something. */
  interface HeaderTest {
    boolean accepts(Header header, List<String> nextRow);
  }

  /** A line of more cells than a spreadsheet has columns is no header. */
  static final int MOST_CELLS = 16_384;

  /** Any sentence has spaces, so they count as a separator only where nothing else does. */
  Optional<Table> find(TextFile file) {
    List<String> lines = file.firstLines();
    return find(file, lines, false).or(() -> find(file, lines, true));
  }

  /** Shows the columns of the likeliest header, and how to name them. */
  InputException refusal(TextFile file) {
    List<String> lines = file.firstLines();
    if (lines.stream().anyMatch(line -> line.indexOf(0) >= 0)) {
      return new InputException(
          file.name() + ": it holds zero bytes, so this is not text; save it as CSV");
    }
    Header best = null;
    int bestIndex = 0;
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      for (Dialect dialect : holdsData(line) ? Dialect.Delimited.ALL : List.<Dialect>of()) {
        Header header = header(dialect, line);
        if (best == null || likeness(header) > likeness(best)) {
          best = header;
          bestIndex = index;
        }
      }
    }
    if (best == null) {
      return new InputException(
          file.name() + ": the file is empty; it needs a header such as " + example + " and rows");
    }
    if (JsonLines.areInAnArray(lines)) {
      return new InputException(
          file.name()
              + ": this is one JSON array; give an object on each line, as jq -c '.[]' does");
    }
    Header found =
        best.cells().size() > 1
            ? best
            : header(AlignedText.under(lines.get(bestIndex)).get(1), lines.get(bestIndex));
    List<String> missing = needed.stream().filter(it -> !found.has(it)).map(Column::label).toList();
    String columns = Findings.some(found.cells(), Findings.MOST_COLUMNS);
    // A stray zero byte can make other text pass for UTF-16.
    if (file.charset().name().startsWith("UTF-16")) {
      columns += " if its zero bytes mean UTF-16";
    }
    String option = "--columns " + String.join("=NAME,", missing) + "=NAME";
    if (file.sheet().equals(JsonLines.SHEET) && !missing.isEmpty()) {
      String message =
          "the keys are %s, and none gives %s; text before the '{', such as a topic, is passed over, so add what is missing to each object, or name its key with %s"
              .formatted(columns, Findings.some(missing), option);
      return new InputException(file.at(file.sourceLine(bestIndex + 2), message));
    }
    String message =
        "this is not a header that we know: its columns are %s; %sstart the file with a header such as %s"
            .formatted(
                columns,
                missing.isEmpty() ? "" : "say which is which with " + option + ", or ",
                example);
    return new InputException(file.at(file.sourceLine(bestIndex + 1), message));
  }

  private Optional<Table> find(TextFile file, List<String> lines, boolean aligned) {
    // A header may sit in a comment, as NumPy writes it, but a comment may also quote one.
    for (boolean commented : new boolean[] {false, true}) {
      for (int index = 0; index < lines.size(); index++) {
        String line = lines.get(index);
        if (Dialect.isComment(line) != commented) {
          continue;
        }
        String next =
            lines.stream().skip(index + 1).filter(HeaderSearch::holdsData).findFirst().orElse("");
        for (Dialect dialect : aligned ? AlignedText.under(line) : Dialect.Delimited.ALL) {
          Header header = header(dialect, line);
          List<String> row = header.cells().size() > 1 ? dialect.split(next) : List.of();
          if ((!aligned || row.stream().anyMatch(HeaderSearch::isNumberOrUnit))
              && test.accepts(header, row)) {
            return Optional.of(new Table(file, dialect, header, index + 1, row));
          }
        }
      }
    }
    return Optional.empty();
  }

  static boolean isNumberOrUnit(String cell) {
    return Numbers.looksLikeOne(cell) || Unit.named(cell).isPresent();
  }

  private Header header(Dialect dialect, String line) {
    List<String> cells = dialect.split(line);
    return new Header(
        cells.size() > MOST_CELLS ? List.of() : cells, known, vocabulary, place -> true);
  }

  /** Lines with several cells come first, then those with no number, then the best known. */
  private int likeness(Header header) {
    long cells = header.cells().stream().filter(cell -> !cell.isEmpty()).count();
    boolean words = header.cells().stream().noneMatch(Numbers::looksLikeOne);
    return cells < 2 ? 0 : cells < needed.size() ? 1 : !words ? 2 : 3 + header.known();
  }

  private static boolean holdsData(String line) {
    return !Dialect.isComment(line) && line.chars().anyMatch(Character::isLetterOrDigit);
  }
}
