package org.mixloc.files;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import org.mixloc.diagnosis.Findings;

/** Which cell of a row holds which column. */
final class Header {
  static final Header NONE =
      new Header(List.of(), List.of(), new Vocabulary(Map.of(), Set.of()), place -> true);

  private final Vocabulary vocabulary;
  private final List<String> cells;
  private final List<HeaderCell> parts;
  private final int[] places = new int[Column.values().length];
  private final Map<Column, Column.Claim> claims = new EnumMap<>(Column.class);
  private final Map<Column, String> rivals = new EnumMap<>(Column.class);

  /** Of the cells that may be columns, the strongest claim wins, and weaker ones are extras. */
  Header(List<String> cells, List<Column> known, Vocabulary vocabulary, IntPredicate eligible) {
    this.cells = cells;
    this.vocabulary = vocabulary;
    parts = cells.stream().map(HeaderCell::of).toList();
    Arrays.fill(places, -1);
    for (int place = 0; place < cells.size(); place++) {
      HeaderCell cell = parts.get(place);
      Column best = null;
      Column.Claim claim = null;
      for (Column column : eligible.test(place) ? known : List.<Column>of()) {
        Column.Claim next = vocabulary.claim(cell, column).orElse(null);
        if (next != null && (claim == null || rank(next) < rank(claim))) {
          best = column;
          claim = next;
        }
      }
      if (best != null && claim != null) {
        enter(best, claim, place);
      }
    }
  }

  /** The same cells, of which only these can be columns, and only of these sorts. */
  Header narrowed(List<Column> known, IntPredicate eligible) {
    return new Header(cells, known, vocabulary, eligible);
  }

  /** Tells the vocabulary that a file is read by this header. */
  void adopt() {
    vocabulary.adopt(this);
  }

  boolean has(Column column) {
    return place(column) >= 0;
  }

  /** The column's place in a row, or -1. */
  int place(Column column) {
    return places[column.ordinal()];
  }

  /** The column's name as the file spells it. */
  String name(Column column) {
    return has(column) ? cells.get(place(column)) : column.label();
  }

  List<String> cells() {
    return cells;
  }

  HeaderCell cell(int place) {
    return parts.get(place);
  }

  /** How many columns it knows. */
  int known() {
    return claims.size();
  }

  List<Column> claimedAs(Column.Claim claim) {
    return claims.keySet().stream().filter(column -> claims.get(column) == claim).toList();
  }

  /** Why the header can be read in two ways, if it can. */
  Optional<String> ambiguity() {
    return rivals.entrySet().stream()
        .findFirst()
        .map(
            rival ->
                "the columns %s and %s could both be '%s'; rename one, or choose with --columns %s=NAME"
                    .formatted(
                        Findings.quote(name(rival.getKey())),
                        Findings.quote(rival.getValue()),
                        rival.getKey().label(),
                        rival.getKey().label()));
  }

  private void enter(Column column, Column.Claim claim, int place) {
    Column.Claim held = claims.get(column);
    if (held == null || claim.compareTo(held) < 0) {
      claims.put(column, claim);
      places[column.ordinal()] = place;
      rivals.remove(column);
    } else if (claim == held && !column.isRemark()) {
      rivals.put(column, cells.get(place));
    }
  }

  /** Among the columns that one cell could be, a synonym is as good as an own name. */
  private static int rank(Column.Claim claim) {
    return (claim == Column.Claim.OWN_NAME ? Column.Claim.SYNONYM : claim).ordinal();
  }
}
