package org.mixloc.files;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.Georeference;
import org.mixloc.network.LengthUnit;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** A table of measurements: a list, a matrix of distances, or a column for each anchor. */
final class MeasurementsFile {
  private final Table table;
  private final RowLayout layout;
  private final StatedUnits units;
  private final Times times;
  private final NetworkFiles options;
  private final GeographicCells geographic;

  MeasurementsFile(
      Table table,
      IdIndex anchors,
      Vocabulary vocabulary,
      NetworkFiles options,
      Findings findings) {
    this.options = options;
    this.table = table;
    Header header = table.header();
    boolean wide = WideTable.startsAt(header, table.nextRow(), anchors);
    if (isSurelyList(header, anchors)) {
      layout = list(table, vocabulary);
    } else if (DistanceMatrix.startsAt(header, table.nextRow())
        && !(wide && header.has(Column.FROM) && DistanceMatrix.lacksAColumn(table))) {
      layout = new DistanceMatrix(table, vocabulary);
    } else if (wide) {
      layout = new WideTable(table, anchors, vocabulary);
    } else {
      layout = list(table, vocabulary);
    }
    vocabulary.adopt(layout.header());
    units = new StatedUnits(table, layout.header(), layout.readingPlaces(), findings);
    geographic = new GeographicCells(table, units);
    times = new Times(table, layout.header().place(Column.TIME));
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

  Table table() {
    return table;
  }

  StatedUnits units() {
    return units;
  }

  Times times() {
    return times;
  }

  RowLayout layout() {
    return layout;
  }

  /** Whether its fixes are latitudes and longitudes. */
  boolean isGeographic() {
    boolean[] found = {false};
    if (GeographicCells.areIn(layout.header())) {
      table.scan(
          row -> {
            found[0] =
                layout.isFix(row)
                    && geographic.holdsPlace(row)
                    && row.isEmpty(layout.header().place(Column.X));
            return !found[0];
          });
    }
    return found[0];
  }

  /** The axes about those fixes. */
  Optional<Georeference> axes(int dimension, LengthUnit unit, Findings findings) {
    return geographic.axes(layout::isFix, dimension, unit, findings);
  }

  /**
   * Adds the readings; those of a plan are what these places would give.
   *
   * @return how its angles were taken
   */
  AngleCells read(
      NetworkBuilder network,
      int dimension,
      Optional<Georeference> earth,
      Map<String, Point> places,
      Findings findings) {
    AngleCells angles = new AngleCells(table, units, options.angleUnit(), options.azimuth());
    SkippedRanges skipped = new SkippedRanges();
    MeasurementCells cells =
        new MeasurementCells(
            this,
            angles,
            new SetupCells(table, layout.header(), units, options.axes()),
            geographic,
            earth,
            dimension,
            skipped);
    if (layout instanceof MeasurementList list && list.isPlan()) {
      list.readPlan(cells, new PlannedRows(places, dimension), network, findings);
    } else {
      layout.read(cells, network, findings);
    }
    skipped.report(table, findings);
    times.report(findings);
    return angles;
  }

  /** The French for "to" is also a likely id of an anchor. */
  private static boolean isSurelyList(Header header, IdIndex anchors) {
    return MeasurementList.startsAt(header)
        && !anchors.hasOneLike(header.name(Column.TO))
        && !header.claimedAs(Column.Claim.LATER_SYNONYM).contains(Column.TO);
  }

  private RowLayout list(Table table, Vocabulary vocabulary) {
    // A refusal of the header may be cured by a second attempt, which needs to know its names.
    vocabulary.adopt(table.header());
    return new MeasurementList(table, options.axes());
  }
}
