package org.mixloc.files;

import java.util.List;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Axes;

/** A table of measurements: a list, a matrix of distances, or a column for each anchor. */
final class MeasurementsFile {
  final Table table;
  final RowLayout layout;
  final StatedUnits units;
  final GeographicCells geographic;

  MeasurementsFile(Table table, IdIndex anchors, Axes axes, Findings findings) {
    this.table = table;
    Header header = table.header();
    boolean list = isSurelyList(header, anchors);
    boolean wide = !list && WideTable.startsAt(header, table.nextRow(), anchors);
    if (!list
        && DistanceMatrix.startsAt(header, table.nextRow())
        && !(wide && header.has(Column.FROM) && DistanceMatrix.lacksAColumn(table))) {
      layout = new DistanceMatrix(table);
    } else if (wide) {
      layout = new WideTable(table, anchors);
    } else {
      // A refusal of the header may be cured by a second attempt, which needs to know its names.
      header.adopt();
      layout = new MeasurementList(table, axes);
    }
    table.header().adopt();
    units = new StatedUnits(table, layout.readingPlaces(), findings);
    geographic = new GeographicCells(table, units);
  }

  /** The search for the header of such a table, which these anchors may name columns of. */
  static HeaderSearch search(IdIndex anchors, Vocabulary vocabulary) {
    return new HeaderSearch(
        Column.OF_MEASUREMENTS,
        List.of(Column.FROM, Column.TO, Column.DISTANCE),
        "from,to,distance or from,to,to2,kind,value,x,y,z,sigma",
        vocabulary,
        (header, next) ->
            MeasurementList.startsAt(header)
                || DistanceMatrix.startsAt(header, next)
                || WideTable.startsAt(header, next, anchors));
  }

  /** Whether its fixes are latitudes and longitudes. */
  boolean isGeographic() {
    return GeographicCells.areIn(table.header())
        && table
            .first(row -> layout.isFix(row) && geographic.holdsPlace(row) && !row.holds(Column.X))
            .isPresent();
  }

  /** The French for "to" is also a likely id of an anchor. */
  private static boolean isSurelyList(Header header, IdIndex anchors) {
    return header.has(Column.FROM)
        && header.has(Column.TO)
        && !anchors.hasOneLike(header.name(Column.TO))
        && !header.claimedAs(Column.Claim.LATER_SYNONYM).contains(Column.TO);
  }
}
