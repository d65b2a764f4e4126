package org.mixloc.files;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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
    return GeographicCells.areIn(layout.header())
        && table
            .first(
                row ->
                    layout.isFix(row)
                        && geographic.holdsPlace(row)
                        && row.isEmpty(layout.header().place(Column.X)))
            .isPresent();
  }

  /** The axes about those fixes. */
  Optional<Georeference> axes(int dimension, LengthUnit unit, Findings findings) {
    return geographic.axes(layout::isFix, dimension, unit, findings);
  }

  /**
   * Adds the readings, and keeps their times. Those of a plan are what these places would give.
   *
   * @return how its angles were taken
   */
  AngleCells read(
      NetworkBuilder network,
      int dimension,
      Optional<Georeference> earth,
      Map<String, Point> places,
      Findings findings) {
    Pass pass = new Pass(dimension, earth, places, layout.header().has(Column.TIME));
    table.read(
        findings,
        row -> {
          times.read(row);
          pass.add(row, network);
        });
    pass.report(findings);
    times.report(findings);
    if (layout instanceof WideTable wide) {
      wide.checkNode(findings);
    }
    return pass.angles();
  }

  /** One pass over the rows of a log, whose times are the caller's to read. */
  Pass passOverLog(int dimension, Optional<Georeference> earth) {
    return new Pass(dimension, earth, Map.of(), true);
  }

  /** One pass over the rows, and what it has met. */
  final class Pass {
    private final AngleCells angles =
        new AngleCells(table, units, options.angleUnit(), options.azimuth());
    private final TravelTimes travel = new TravelTimes(table, layout.header(), units, options);
    private final SkippedRanges skipped;
    private final MeasurementCells cells;
    private final @Nullable PlannedRows plan;

    private Pass(
        int dimension, Optional<Georeference> earth, Map<String, Point> places, boolean timed) {
      SetupCells setups = new SetupCells(table, layout.header(), units, options.axes());
      skipped = new SkippedRanges(timed);
      cells =
          new MeasurementCells(
              MeasurementsFile.this, travel, angles, setups, geographic, earth, dimension, skipped);
      plan = layout.isPlan() ? new PlannedRows(places, dimension) : null;
    }

    void add(Row row, NetworkBuilder network) {
      table.checkWidth(row, layout.width());
      if (plan != null && layout instanceof MeasurementList list) {
        list.readPlan(row, cells, plan, network);
      } else {
        layout.read(row, cells, network);
      }
    }

    AngleCells angles() {
      return angles;
    }

    void report(Findings findings) {
      skipped.report(table, findings);
      travel.report(findings);
    }
  }

  /** The French for "to" is also a likely id of an anchor. */
  private static boolean isSurelyList(Header header, IdIndex anchors) {
    return header.has(Column.FROM)
        && header.has(Column.TO)
        && !anchors.hasOneLike(header.name(Column.TO))
        && !header.claimedAs(Column.Claim.LATER_SYNONYM).contains(Column.TO);
  }

  private RowLayout list(Table table, Vocabulary vocabulary) {
    // A refusal of the header may be cured by a second attempt, which needs to know its names.
    vocabulary.adopt(table.header());
    return new MeasurementList(table, options.axes());
  }
}
