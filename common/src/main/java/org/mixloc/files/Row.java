package org.mixloc.files;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;

/** A row of a table, its cells trimmed. It remembers which of them were used. */
final class Row {
  private final long line;
  private final String[] cells;
  private final boolean comment;
  private final boolean[] taken;
  private Header header = Header.NONE;
  private boolean passedOver;
  private boolean refused;

  /** The line is that in the user's file. */
  Row(long line, List<String> texts, boolean comment) {
    this.line = line;
    this.comment = comment;
    cells = new String[texts.size()];
    taken = new boolean[cells.length];
    Arrays.setAll(cells, place -> trimmed(texts.get(place)));
  }

  /** Says which of its cells holds which column. */
  Row under(Header columns) {
    header = columns;
    return this;
  }

  /** The place of a column's cell, or -1. */
  int place(Column column) {
    return header.place(column);
  }

  boolean holds(Column column) {
    return !isEmpty(place(column));
  }

  /** Whether a column's cell holds something, and not a word for nothing such as "n/a". */
  boolean gives(Column column) {
    return !SkippedRanges.isMissing(text(column));
  }

  String text(Column column) {
    return text(place(column));
  }

  String id(Column column) {
    return id(place(column));
  }

  long line() {
    return line;
  }

  /** The number of cells up to the last one that holds something. */
  int filled() {
    int filled = cells.length;
    while (filled > 0 && isEmpty(filled - 1)) {
      filled--;
    }
    return filled;
  }

  int size() {
    return cells.length;
  }

  boolean isComment() {
    return comment;
  }

  /** Whether the cell is empty or absent; a negative place is absent. */
  boolean isEmpty(int place) {
    return text(place).isEmpty();
  }

  String text(int place) {
    return place < 0 || place >= cells.length ? "" : cells[place];
  }

  List<String> texts() {
    return List.of(cells);
  }

  /** The first cell that holds something. */
  String firstText() {
    int place = 0;
    while (place < cells.length && isEmpty(place)) {
      place++;
    }
    return text(place);
  }

  /** Whether it holds these cells, of which there must be some, and no more. */
  boolean repeats(List<String> texts) {
    for (int place = 0; place < texts.size(); place++) {
      if (!texts.get(place).equals(text(place))) {
        return false;
      }
    }
    return filled() <= texts.size() && !texts.isEmpty();
  }

  /** Whether it holds only dashes or the like, as a drawn line or a row of no units does. */
  boolean isRule() {
    for (String cell : cells) {
      for (int at = 0; at < cell.length(); at++) {
        if ("-=:+_`".indexOf(cell.charAt(at)) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Marks a cell that is not empty as used. */
  void take(int place) {
    taken[place] = true;
  }

  boolean isTaken(int place) {
    return taken[place];
  }

  /** Marks the row as one that was left out, and that is accounted for in another way. */
  void passOver() {
    passedOver = true;
  }

  boolean isPassedOver() {
    return passedOver;
  }

  /** Marks the row as one with a fault. */
  void refuse() {
    refused = true;
  }

  boolean isRefused() {
    return refused;
  }

  /** Takes a cell as an id. */
  String id(int place) {
    if (isEmpty(place)) {
      return "";
    }
    take(place);
    return asId(cells[place]);
  }

  /** A cell as an id: accents composed, and without the mark that kept it from being a formula. */
  static String asId(String text) {
    return SpreadsheetText.unprotect(Normalizer.normalize(text, Normalizer.Form.NFC));
  }

  /** Spaces of any width, the byte-order mark of a joined file, and DOS's end-of-file mark. */
  static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  static String trimmed(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }
}
