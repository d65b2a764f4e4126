package org.mixloc.files.source;

import java.util.List;

/** Counts the lines of a log that were damaged. */
final class SkippedLines {
  private long count;
  private int first;

  void add(int line) {
    first = count++ == 0 ? line : first;
  }

  /** What to tell the user, if anything: that we skipped this. */
  List<String> notes(String what) {
    return count == 0
        ? List.of()
        : List.of("skipped %s, on %s of its lines, first on line %s".formatted(what, count, first));
  }
}
