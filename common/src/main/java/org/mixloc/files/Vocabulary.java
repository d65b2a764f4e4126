package org.mixloc.files;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;

/** The names that one attempt at reading takes for columns, and those that it has met. */
final class Vocabulary {
  private final Map<Column, String> chosen = new EnumMap<>(Column.class);
  private final Set<Column> passedOver;
  private final Set<Column> met = EnumSet.noneOf(Column.class);
  private final Map<Column, String> laterNames = new EnumMap<>(Column.class);

  /**
   * Takes the user's choices, which give for a column's own name its name in the files, or nothing.
   *
   * @param passedOver the columns that go only by the names that the first release knew
   */
  Vocabulary(Map<String, String> choices, Set<Column> passedOver) {
    this.passedOver = passedOver;
    List<String> labels = Arrays.stream(Column.values()).map(Column::label).toList();
    choices.forEach(
        (key, name) -> {
          String spelt = key.strip().toLowerCase(Locale.ROOT);
          String label =
              Map.of("lat", "latitude", "lon", "longitude", "alt", "z").getOrDefault(spelt, spelt);
          if (!labels.contains(label)) {
            throw new InputException(
                "--columns has %s before '='; put one of %s there, and the file's name for it after"
                    .formatted(Findings.quote(key), String.join(", ", labels)));
          }
          chosen.put(Column.labelled(label), name.strip());
        });
  }

  /** The claim of a header's cell on a column. */
  Optional<Column.Claim> claim(HeaderCell cell, Column column) {
    String name = chosen.get(column);
    if (name != null && name.isEmpty()) {
      return Optional.empty();
    }
    if (name != null && cell.isCalled(name)) {
      return Optional.of(Column.Claim.BY_THE_USER);
    }
    return column.claim(cell).filter(it -> !(passedOver.contains(column) && isLater(column, it)));
  }

  /** Notes the header that a file is read by. */
  void adopt(Header header) {
    met.addAll(header.claimedAs(Column.Claim.BY_THE_USER));
    for (Column.Claim claim : Column.Claim.values()) {
      header.claimedAs(claim).stream()
          .filter(column -> isLater(column, claim))
          .forEach(column -> laterNames.put(column, header.name(column)));
    }
  }

  /** The names that a file has for these columns, if the first release passed them over. */
  List<String> laterNames(Collection<Column> columns) {
    return columns.stream().flatMap(it -> Stream.ofNullable(laterNames.get(it))).toList();
  }

  /** Refuses a choice that no file has. */
  void checkChoices(Findings findings) {
    chosen.forEach(
        (column, name) -> {
          if (!name.isEmpty() && !met.contains(column)) {
            findings.fault(
                "--columns gives %s as '%s', but no file that takes one has that column; spell it as the header does"
                    .formatted(Findings.quote(name), column.label()));
          }
        });
  }

  private static boolean isLater(Column column, Column.Claim claim) {
    return claim == Column.Claim.LATER_SYNONYM
        || (claim != Column.Claim.BY_THE_USER && Column.OF_SETUPS.contains(column));
  }
}
