package org.mixloc.files;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;

/** A square table of distances, with the same ids along its top and down its side. */
final class DistanceMatrix implements RowLayout {
  private final Table table;
  private final Header header;
  private final List<String> ids;
  private final Map<String, Integer> columns = new HashMap<>();

  /** The rows that have been read, by their columns. */
  private final double[][] ranges;

  DistanceMatrix(Table table) {
    this.table = table;
    table.narrow(List.of(), place -> false);
    header = table.header();
    table.skipTotals(row -> !header.cells().contains(row.text(0)));
    List<String> top = header.cells().stream().map(Row::asId).toList();
    boolean cornerless =
        table
            .first(row -> true)
            .filter(row -> row.size() == top.size() + 1 && row.id(0).equals(top.get(0)))
            .isPresent();
    ids = cornerless ? top : top.subList(1, top.size());
    for (int column = 0; column < ids.size(); column++) {
      if (!ids.get(column).isEmpty() && columns.put(ids.get(column), column) != null) {
        throw table.refusal(
            "two columns are named " + Findings.quote(ids.get(column)) + "; rename one");
      }
    }
    ranges = new double[ids.size()][];
  }

  /** The other cells of the header are ids, so only the corner can state a unit. */
  @Override
  public List<Integer> readingPlaces() {
    return table.nextRow().size() > header.cells().size() || header.cell(0).unit() == null
        ? List.of()
        : List.of(0);
  }

  /** Whether the next row starts with one of the header's ids. The corner cell may be absent. */
  static boolean startsAt(Header header, List<String> nextRow) {
    List<String> top = header.cells();
    if (top.size() < 3 || nextRow.size() < 2 || nextRow.get(0).isEmpty()) {
      return false;
    }
    int diagonal = top.lastIndexOf(nextRow.get(0));
    if (diagonal == 0 && nextRow.size() == top.size() + 1) {
      diagonal = 1;
    }
    // An empty or zero diagonal tells a matrix from a list of ranges that has lost its header.
    return diagonal > 0
        && diagonal < nextRow.size()
        && nextRow.get(diagonal).matches("(?i)|[0.,]+|-|na|nan")
        && top.stream().filter(id -> !id.isEmpty()).distinct().count() >= top.size() - 2;
  }

  /** Whether some row's id is not along the top. */
  static boolean lacksAColumn(Table table) {
    Set<String> top = Set.copyOf(table.header().cells().stream().map(Row::asId).toList());
    return table.first(row -> !top.contains(row.id(0))).isPresent();
  }

  /** Reads each cell as its row's node's range, unless it only mirrors the opposite cell. */
  @Override
  public void read(Row row, MeasurementCells cells, NetworkBuilder network) {
    String from = row.id(0);
    Integer own = columns.get(from);
    if (own == null || ranges[own] != null) {
      throw new InputException(
          "the row "
              + Findings.quote(from)
              + " has no column of its own; a matrix needs each id once along its top and once down its side");
    }
    cells.ofRanges(row, readingPlaces());
    ranges[own] = new double[ids.size()];
    for (int other = 0; other < ids.size(); other++) {
      double range = cells.rangeInGrid(other + 1, ids.get(other), other == own);
      ranges[own][other] = range;
      if (range > 0 && (other == own || ranges[other] == null || ranges[other][own] != range)) {
        network
            .line((int) row.line())
            .distance(from, ids.get(other), range, NetworkBuilder.UNKNOWN_SIGMA);
      }
    }
  }

  @Override
  public int width(Header top) {
    return ids.size() + 1;
  }
}
