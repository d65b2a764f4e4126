package org.mixloc.files;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The current row of a table, its cells trimmed. One object serves every row of a file. */
final class Row {
  private final LongUnaryOperator sourceLine;
  private final @Nullable String[] recentIds = new String[1 << 12];
  private final char[][] recentSpellings = new char[recentIds.length][];
  private char[] characters = {};
  private int[] bounds = {0};
  private double[] decimals = {};
  private int first;
  private boolean[] taken = new boolean[16];
  private long number;
  private int size;
  private int filled;
  private boolean comment;
  private boolean passedOver;

  /** The function turns a line's number below the header into that in the user's file. */
  Row(LongUnaryOperator sourceLine) {
    this.sourceLine = sourceLine;
  }

  /** Makes this one of a batch's rows. */
  Row show(RowBatch batch, RowBatch.Entry entry) {
    characters = batch.characters();
    bounds = batch.bounds();
    decimals = batch.decimals();
    number = entry.number();
    first = entry.first();
    size = entry.size();
    filled = entry.filled();
    comment = entry.comment();
    passedOver = false;
    taken = size > taken.length ? new boolean[2 * size] : taken;
    Arrays.fill(taken, 0, size, false);
    return this;
  }

  long line() {
    return sourceLine.applyAsLong(number);
  }

  /** The number of cells up to the last one that holds something. */
  int filled() {
    return filled;
  }

  int size() {
    return size;
  }

  boolean isComment() {
    return comment;
  }

  /** Whether the cell is empty or absent; a negative place is absent. */
  boolean isEmpty(int place) {
    return place < 0 || place >= size || length(place) == 0;
  }

  String text(int place) {
    return isEmpty(place) ? "" : new String(characters, start(place), length(place));
  }

  /** The first cell that holds something. */
  String firstText() {
    int place = 0;
    while (place < filled && isEmpty(place)) {
      place++;
    }
    return text(place);
  }

  /** Whether it holds these cells, of which there must be some, and no more. */
  boolean repeats(List<String> cells) {
    for (int place = 0; place < cells.size(); place++) {
      if (place < size ? !spells(cells.get(place), place) : !cells.get(place).isEmpty()) {
        return false;
      }
    }
    return filled <= cells.size() && !cells.isEmpty();
  }

  /** Whether it holds only dashes or the like, as a drawn line or a row of no units does. */
  boolean isRule() {
    int end = start(size);
    int at = start(0);
    while (at < end && "-=:+_`".indexOf(characters[at]) >= 0) {
      at++;
    }
    return at == end;
  }

  /** Whether a cell that is not empty has a mark of degrees or the like, early on or at its end. */
  boolean isMarked(int place) {
    int start = start(place);
    int end = start(place + 1);
    for (int at = start + 1, early = Math.min(end, start + "-360:".length()); at < early; at++) {
      if (characters[at] != '.' && (characters[at] < '0' || characters[at] > '9')) {
        return true;
      }
    }
    return characters[end - 1] < '0' || characters[end - 1] > '9';
  }

  /** Marks a cell that is not empty as used. */
  void take(int place) {
    taken[place] = true;
  }

  /** Marks the row as one that was left out, and that is accounted for in another way. */
  void passOver() {
    passedOver = true;
  }

  boolean isPassedOver() {
    return passedOver;
  }

  boolean isTaken(int place) {
    return taken[place];
  }

  List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** The cell as an id. A recent one comes back as the same string, whose hash is already known. */
  String id(int place) {
    if (isEmpty(place)) {
      return "";
    }
    take(place);
    int start = start(place);
    int end = start(place + 1);
    int hash = 0;
    for (int i = start; i < end; i++) {
      hash = 31 * hash + characters[i];
    }
    int slot = hash & (recentIds.length - 1);
    String recent = recentIds[slot];
    if (recent == null || !spells(recentSpellings[slot], start, end)) {
      recent = asId(text(place));
      recentIds[slot] = recent;
      recentSpellings[slot] = Arrays.copyOfRange(characters, start, end);
    }
    return recent;
  }

  /** A cell as an id: accents composed, and without the mark that kept it from being a formula. */
  static String asId(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > Byte.MAX_VALUE) {
        return SpreadsheetText.unprotect(Normalizer.normalize(text, Normalizer.Form.NFC));
      }
    }
    return SpreadsheetText.unprotect(text);
  }

  /** The cell's {@link Numbers#plainDecimal} if that has been read ahead, and else NaN. */
  double decimal(int place) {
    return decimals.length == 0 ? Double.NaN : decimals[first + place];
  }

  char[] characters() {
    return characters;
  }

  int start(int place) {
    return bounds[first + place];
  }

  int length(int place) {
    return bounds[first + place + 1] - bounds[first + place];
  }

  private boolean spells(String text, int place) {
    return text.length() == length(place) && text.equals(text(place));
  }

  private boolean spells(char[] spelling, int start, int end) {
    boolean same = spelling.length == end - start;
    for (int i = 0; same && i < spelling.length; i++) {
      same = spelling[i] == characters[start + i];
    }
    return same;
  }

  /** Spaces of any width, the byte-order mark of a joined file, and DOS's end-of-file mark. */
  static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }
}
