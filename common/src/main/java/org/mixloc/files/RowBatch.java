package org.mixloc.files;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.Arrays;
import java.util.List;

/** The trimmed cells of some rows, packed as the parser finds them. A {@link Row} shows one. */
final class RowBatch extends AbstractBaseCsvCallbackHandler<RowBatch> {
  /** A row whose cells' bounds start at {@code first}; see {@link Row} for the rest. */
  record Entry(long number, int first, int size, int filled, boolean comment) {}

  private char[] characters = new char[256];

  /** Where each cell starts, and then where the last one ends. */
  private int[] bounds = new int[16];

  /** What {@link #parseAhead} made of each cell; empty if it was never called. */
  private double[] decimals = {};

  private int cells;
  private long number;
  private int first;
  private int filled;
  private boolean comment;

  /** Begins a row of these cells. */
  void fill(long line, List<String> texts, boolean isComment) {
    handleBegin(line);
    texts.forEach(cell -> append(cell.toCharArray(), 0, cell.length()));
    comment = isComment;
  }

  /** The row that was last begun, whole or not. The next takes its place, unless it is kept. */
  Entry latest() {
    return new Entry(number, first, cells - first, filled, comment);
  }

  Entry keepLatest() {
    Entry kept = latest();
    first = cells;
    return kept;
  }

  /** The room that the rows take, in characters and cells. */
  int bulk() {
    return bounds[cells] + cells;
  }

  /** Reads the plain decimals among the cells, for a thread that has the time. */
  void parseAhead() {
    decimals = decimals.length < cells ? new double[bounds.length] : decimals;
    for (int cell = 0; cell < cells; cell++) {
      decimals[cell] = Numbers.plainDecimal(characters, bounds[cell], bounds[cell + 1]);
    }
  }

  /** Gives its rows to another batch, in exchange for that one's room. */
  void moveTo(RowBatch other) {
    char[] spareCharacters = other.characters;
    int[] spareBounds = other.bounds;
    double[] spareDecimals = other.decimals;
    other.decimals = decimals;
    decimals = spareDecimals;
    other.characters = characters;
    other.bounds = bounds;
    characters = spareCharacters;
    bounds = spareBounds;
    cells = 0;
    first = 0;
  }

  char[] characters() {
    return characters;
  }

  double[] decimals() {
    return decimals;
  }

  int[] bounds() {
    return bounds;
  }

  @Override
  protected void handleBegin(long line) {
    number = line;
    cells = first;
    filled = 0;
    comment = false;
  }

  @Override
  protected void handleComment(char[] buffer, int offset, int length) {
    append(new char[] {'#'}, 0, 1);
    append(buffer, offset, length);
    comment = true;
  }

  @Override
  protected void handleField(int place, char[] buffer, int offset, int length, boolean quoted) {
    append(buffer, offset, length);
    if (place == 0 && !quoted && filled == 1) {
      int start = bounds[first];
      comment =
          characters[start] == '#'
              || (bounds[cells] > start + 1
                  && characters[start] == '/'
                  && characters[start + 1] == '/');
    }
  }

  @Override
  protected RowBatch buildRecord() {
    return this;
  }

  private void append(char[] buffer, int offset, int length) {
    int from = offset;
    int end = offset + length;
    while (from < end && Row.isBlank(buffer[from])) {
      from++;
    }
    while (from < end && Row.isBlank(buffer[end - 1])) {
      end--;
    }
    int start = bounds[cells++];
    if (cells == bounds.length) {
      bounds = Arrays.copyOf(bounds, 2 * cells);
    }
    bounds[cells] = start + end - from;
    if (end > from) {
      if (bounds[cells] > characters.length) {
        characters = Arrays.copyOf(characters, 2 * bounds[cells]);
      }
      System.arraycopy(buffer, from, characters, start, end - from);
      filled = cells - first;
    }
  }
}
