package org.mixloc.files;

import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.files.source.TextFile;
import org.mixloc.network.InputException;

/**
 * Columns that spaces set apart. A row with as many words as the header has names is plain. In any
 * other, each word must stand under exactly one name, so that no number slips into an empty cell.
 */
final class AlignedText implements Dialect {
  private record Word(String text, int start, int end) {}

  private final List<Word> names;

  /** Whether cells are two spaces or more apart, so that a single space may be inside one. */
  private final boolean spacious;

  private AlignedText(String header, boolean spacious) {
    this.spacious = spacious;
    names = words(header, spacious);
  }

  /** The ways to take this line as a header. */
  static List<Dialect> under(String header) {
    // NumPy puts its header into a comment.
    String bare = header.replaceFirst("^(\\h*+)#", "$1 ");
    return List.of(new AlignedText(bare, true), new AlignedText(bare, false));
  }

  @Override
  public char separator() {
    return ' ';
  }

  @Override
  public List<String> split(String line) {
    List<Word> words = words(line.replaceFirst("^(\\h*+)#", "$1 "), spacious);
    if (words.size() == names.size()) {
      return words.stream().map(Word::text).toList();
    }
    List<Word> single = words(line, false);
    return byPlace(words)
        .or(
            () ->
                Optional.of(single.stream().map(Word::text).toList())
                    .filter(cells -> cells.size() == names.size()))
        .or(() -> byPlace(single))
        .orElse(List.of());
  }

  @Override
  public Supplier<@Nullable Row> rows(BufferedReader text, LongUnaryOperator lines, TextFile file) {
    Iterator<String> each = text.lines().iterator();
    PrimitiveIterator.OfLong numbers = LongStream.iterate(1, it -> it + 1).map(lines).iterator();
    return () -> each.hasNext() ? row(numbers.nextLong(), each.next(), file) : null;
  }

  @Override
  public Row row(long number, String line, TextFile file) {
    if (line.chars().noneMatch(Character::isLetterOrDigit)) {
      return new Row(number, List.of(), false);
    }
    boolean comment = Dialect.isComment(line);
    List<String> cells = comment ? List.of(line) : split(line);
    if (cells.isEmpty()) {
      throw new InputException(
          file.at(
              number,
              "its words do not stand under the header's "
                  + names.size()
                  + " names; line them up, or separate the cells with commas"));
    }
    return new Row(number, cells, comment);
  }

  private Optional<List<String>> byPlace(List<Word> words) {
    String[] cells = new String[names.size()];
    Arrays.fill(cells, "");
    int next = 0;
    for (Word word : words) {
      while (next < names.size() && names.get(next).end() <= word.start()) {
        next++;
      }
      boolean under = next < names.size() && names.get(next).start() < word.end();
      if (!under || (next + 1 < names.size() && names.get(next + 1).start() < word.end())) {
        return Optional.empty();
      }
      cells[next++] = word.text();
    }
    return Optional.of(List.of(cells));
  }

  /** Quotes hold a word together, and so does a unit in brackets that follows a name. */
  private static List<Word> words(String line, boolean spacious) {
    List<Word> words = new ArrayList<>();
    int at = 0;
    while (at < line.length()) {
      int start = at;
      if (Row.isBlank(line.charAt(at++))) {
        continue;
      }
      int closing = line.charAt(start) == '"' ? line.indexOf('"', at) : -1;
      if (closing > 0) {
        at = closing + 1;
        words.add(new Word(line.substring(start + 1, closing), start, at));
        continue;
      }
      boolean bracketed = "([".indexOf(line.charAt(start)) >= 0;
      while (at < line.length()
          && (!Row.isBlank(line.charAt(at)) || joins(line, at, spacious, bracketed))) {
        at++;
      }
      words.add(new Word(line.substring(start, at), start, at));
    }
    return words;
  }

  private static boolean joins(String line, int space, boolean spacious, boolean bracketed) {
    char next = space + 1 < line.length() ? line.charAt(space + 1) : ' ';
    return line.charAt(space) != '\t'
        && !Row.isBlank(next)
        && (spacious || (!bracketed && (next == '(' || next == '[')));
  }
}
