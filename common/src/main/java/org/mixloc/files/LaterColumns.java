package org.mixloc.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;

/**
 * The rule for a column that the first release passed over, which a stored file may use for
 * something else. It is passed over, with a warning, if most of its cells do not fit and the files
 * read without it. If most do fit, it is meant, and a bad cell is an error.
 */
final class LaterColumns {
  /** The columns that count or are passed over together. */
  private static final List<List<Column>> GROUPS =
      Stream.concat(
              Arrays.stream(Column.values())
                  .filter(it -> !Column.OF_COVARIANCE.contains(it))
                  .map(List::of),
              Stream.of(Column.OF_COVARIANCE))
          .toList();

  private LaterColumns() {}

  /** The function makes an attempt in which the later names of some columns mean nothing. */
  static Network read(Function<Set<Column>, ReadAttempt> without) {
    ReadAttempt whole = without.apply(Set.of());
    InputException refusal = whole.tryRows().orElse(null);
    if (refusal == null) {
      return unlessInDoubt(whole, List.of(), without, Set.of());
    }
    // A file with a header in another language needs its later names, but not those of set-ups.
    for (Set<Column> most : List.of(Set.of(Column.values()), Column.OF_SETUPS)) {
      ReadAttempt fewest = without.apply(most);
      if (!whole.laterNames(most).isEmpty() && fewest.tryRows().isEmpty()) {
        return withAllThatFit(whole, fewest, most, without);
      }
    }
    throw refusal;
  }

  /** Gives the columns back one by one. */
  private static Network withAllThatFit(
      ReadAttempt whole,
      ReadAttempt fewest,
      Set<Column> most,
      Function<Set<Column>, ReadAttempt> without) {
    ReadAttempt best = fewest;
    Set<Column> passedOver = most;
    List<String> warnings = new ArrayList<>();
    for (List<Column> group : GROUPS) {
      if (!most.containsAll(group) || whole.laterNames(group).isEmpty()) {
        continue;
      }
      Set<Column> fewer = new HashSet<>(passedOver);
      group.forEach(fewer::remove);
      ReadAttempt next = without.apply(fewer);
      InputException refusal = next.tryRows().orElse(null);
      if (refusal == null) {
        best = next;
        passedOver = fewer;
      } else if (next.mostlyFits(group)) {
        throw refusal;
      } else {
        warnings.add(
            "passed over the column %s, which does not fit: %s"
                .formatted(Findings.some(whole.laterNames(group)), refusal.problems().get(0)));
      }
    }
    return unlessInDoubt(best, warnings, without, passedOver);
  }

  /** Numbers that can be heights or bearings may still not fit the ranges. */
  private static Network unlessInDoubt(
      ReadAttempt read,
      List<String> warnings,
      Function<Set<Column>, ReadAttempt> without,
      Set<Column> passedOver) {
    String doubt = read.doubt().orElse(null);
    if (doubt != null) {
      ReadAttempt older =
          without.apply(
              Arrays.stream(Column.values())
                  .filter(it -> passedOver.contains(it) || !Column.OF_SETUPS.contains(it))
                  .collect(Collectors.toSet()));
      if (older.tryRows().isEmpty()) {
        return older.finish(Stream.concat(warnings.stream(), Stream.of(doubt)).toList());
      }
    }
    return read.finish(warnings);
  }
}
