package org.mixloc.files;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.DwmLog;
import org.mixloc.files.source.TimeText;
import org.mixloc.network.NetworkBuilder;

/** Ranges with a column for each anchor, and a row for each node or each moment. */
final class WideTable implements RowLayout {
  private static final List<Column> OTHER_COLUMNS =
      List.of(
          Column.FROM,
          Column.ID,
          Column.TIME,
          Column.SIGMA,
          Column.UNIT,
          Column.FROM_HEIGHT,
          Column.TO_HEIGHT);

  /** A word for "range" before or after an id: "range_A1", "d A1", "A1 distance". */
  private static final List<Pattern> AFFIXES =
      List.of(
          Pattern.compile("(?<word>\\p{L}++)[\\h_.:-]++(?:to[\\h_])?(?<id>.+)"),
          Pattern.compile("(?<id>.+)[\\h_.:-](?<word>\\p{L}++)"));

  private final Table table;
  private final Header header;
  private final int fromPlace;

  /** The neighbour of each column of ranges, by its place. */
  private final Map<Integer, String> targets;

  WideTable(Table table, IdIndex anchors) {
    this.table = table;
    Map<Integer, String> ofAnchors = targets(table.header(), anchors);
    table.narrow(OTHER_COLUMNS, it -> !ofAnchors.containsKey(it));
    header = table.header();
    table.skipTotals(row -> true);
    fromPlace = findFrom(ofAnchors.keySet());
    Set<String> nodes = new HashSet<>();
    if (fromPlace >= 0) {
      table.forEach(row -> nodes.add(row.id(fromPlace)));
    }
    targets = targets(table.header(), new IdIndex(nodes));
    targets.keySet().removeIf(place -> place == fromPlace || place == header.place(Column.TIME));
    targets.putAll(ofAnchors);
  }

  /** Whether two columns are named for anchors, and the next row is not another line of text. */
  static boolean startsAt(Header header, List<String> nextRow, IdIndex anchors) {
    Set<Integer> places = targets(header, anchors).keySet();
    return places.size() >= 2
        && !nextRow.isEmpty()
        && places.stream()
            .map(place -> place < nextRow.size() ? nextRow.get(place) : "")
            .filter(cell -> !SkippedRanges.isMissing(cell) && !cell.equalsIgnoreCase("nan"))
            .limit(1)
            .allMatch(HeaderSearch::isNumberOrUnit)
        && nextRow.size() > Collections.min(places);
  }

  @Override
  public List<Integer> readingPlaces() {
    return List.copyOf(targets.keySet());
  }

  @Override
  public void read(Row row, MeasurementCells cells, NetworkBuilder network) {
    String from =
        fromPlace < 0 ? DwmLog.TAG : table.id(row, fromPlace, header.cells().get(fromPlace));
    cells.ofRanges(row, readingPlaces());
    double sigma = cells.sigma();
    network.setup(cells.setup());
    targets.forEach(
        (place, to) -> {
          double range = cells.rangeInGrid(place, to, from.equals(to));
          if (range > 0) {
            network.line((int) row.line()).distance(from, to, range, sigma);
          }
        });
  }

  /** Warns if nothing says that the rows are of one node. */
  void checkNode(Findings findings) {
    if (fromPlace < 0 && !header.has(Column.TIME)) {
      findings.warn(
          table.atHeader(
              "no column names the node or the time, so every row is taken as a reading by one node, '"
                  + DwmLog.TAG
                  + "'; if they are several, name their column with --columns from=NAME"));
    }
  }

  /** A column with a name that we know, or else a first one that holds words. */
  private int findFrom(Set<Integer> ranges) {
    if (header.has(Column.FROM) || header.has(Column.ID)) {
      return header.place(header.has(Column.FROM) ? Column.FROM : Column.ID);
    }
    int place = header.place(Column.TIME) == 0 ? 1 : 0;
    String first = table.first(row -> true).map(row -> row.text(place)).orElse("");
    boolean words =
        first.chars().anyMatch(Character::isLetter) && Double.isNaN(TimeText.seconds(first));
    boolean free =
        !ranges.contains(place)
            && OTHER_COLUMNS.stream().noneMatch(it -> header.place(it) == place);
    return free && words ? place : -1;
  }

  private static Map<Integer, String> targets(Header header, IdIndex ids) {
    Map<Integer, String> targets = new TreeMap<>();
    for (int place = 0; place < header.cells().size(); place++) {
      HeaderCell cell = header.cell(place);
      int at = place;
      Stream.concat(Stream.of(cell.text(), cell.title()), withoutAffix(cell))
          .map(Row::asId)
          .filter(ids::hasOneLike)
          .findFirst()
          .ifPresent(id -> targets.put(at, id));
    }
    return targets;
  }

  private static Stream<String> withoutAffix(HeaderCell cell) {
    return AFFIXES.stream()
        .map(form -> form.matcher(cell.looseName().isEmpty() ? "" : cell.title()))
        .filter(Matcher::matches)
        .filter(
            parts ->
                parts.group("word").matches("(?i)[dr]|to")
                    || Column.DISTANCE.claim(HeaderCell.of(parts.group("word"))).isPresent())
        .map(parts -> parts.group("id"));
  }
}
