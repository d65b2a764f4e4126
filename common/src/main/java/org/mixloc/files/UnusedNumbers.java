package org.mixloc.files;

import java.util.List;
import java.util.stream.IntStream;
import org.mixloc.diagnosis.Findings;

/** Counts the numbers of a table that nothing read, column by column. */
final class UnusedNumbers {
  private final List<String> names;
  private final long[] numbers;
  private final long[] words;
  private final boolean[] used;

  UnusedNumbers(List<String> names) {
    this.names = names;
    numbers = new long[names.size()];
    words = new long[names.size()];
    used = new boolean[names.size()];
  }

  /** Looks at a row that has been read. Zeros are how many programs fill an unused cell. */
  void count(Row row) {
    for (int place = Math.min(row.filled(), numbers.length) - 1; place >= 0; place--) {
      if (row.isTaken(place)) {
        used[place] = true;
      } else if (!row.isEmpty(place)) {
        String text = row.text(place);
        if (!Numbers.looksLikeOne(text) && Double.isNaN(Sexagesimal.degrees(text))) {
          words[place] += SkippedRanges.isMissing(text) || text.equalsIgnoreCase("nan") ? 0 : 1;
        } else if (text.chars().anyMatch(digit -> digit >= '1' && digit <= '9')) {
          numbers[place]++;
        }
      }
    }
  }

  /** The columns whose unread cells are mostly numbers, each in quotes. */
  List<String> columns() {
    return IntStream.range(0, numbers.length)
        .filter(place -> numbers[place] > 0 && numbers[place] >= words[place])
        .mapToObj(
            place ->
                (names.get(place).isEmpty()
                        ? "column " + (place + 1)
                        : Findings.quote(names.get(place)))
                    + (used[place] ? " in " + Findings.count(numbers[place], "row") : ""))
        .toList();
  }
}
