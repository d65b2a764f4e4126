package org.mixloc.files;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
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
  private final boolean withLaterSynonyms;
  private final List<Column> passedOver;
  private final Map<Column, String> setupsMet = new EnumMap<>(Column.class);
  private final Set<Column> met = EnumSet.noneOf(Column.class);
  private final Set<String> laterSynonymsMet = new LinkedHashSet<>();

  /** The user's choices give, for a column's own name, its name in the files, or nothing. */
  Vocabulary(Map<String, String> choices, boolean withLaterSynonyms, List<Column> passedOver) {
    this.passedOver = passedOver;
    this.withLaterSynonyms = withLaterSynonyms;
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
    return column
        .claim(cell)
        .filter(
            it ->
                !passedOver.contains(column)
                    && (withLaterSynonyms || it != Column.Claim.LATER_SYNONYM));
  }

  /** Notes the header that a file is read by. */
  void adopt(Header header) {
    met.addAll(header.claimedAs(Column.Claim.BY_THE_USER));
    Column.OF_SETUPS.stream()
        .flatMap(List::stream)
        .filter(header::has)
        .forEach(it -> setupsMet.put(it, header.name(it)));
    header
        .claimedAs(Column.Claim.LATER_SYNONYM)
        .forEach(column -> laterSynonymsMet.add(header.name(column)));
  }

  /** The names of those of these columns that a file has, unless the user chose them. */
  List<String> setupsMet(List<Column> columns) {
    return columns.stream()
        .filter(it -> !met.contains(it))
        .flatMap(it -> Stream.ofNullable(setupsMet.get(it)))
        .toList();
  }

  List<String> laterSynonymsMet() {
    return List.copyOf(laterSynonymsMet);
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
}
