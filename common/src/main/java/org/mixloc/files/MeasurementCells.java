package org.mixloc.files;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.measurement.Cells;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.network.Axes;
import org.mixloc.network.Covariance;
import org.mixloc.network.Geographic;
import org.mixloc.network.Georeference;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Point;
import org.mixloc.network.Quaternion;
import org.mixloc.network.Setup;

/**
 * One pass over a table of measurements: its current row in the network's units, as a model reads
 * it, and what it has met.
 */
final class MeasurementCells implements Cells {
  final Table table;
  final AngleCells angles;
  final LogClock clock;
  private final MeasurementsFile file;
  private final TravelTimes times;
  private final SetupCells setups;
  private final Optional<Georeference> earth;
  private final int dimension;
  private final SkippedRanges skipped;
  private final @Nullable PlannedRows plan;
  private Row row = new Row(0, List.of(), false);
  private Quantity quantity = Quantity.LENGTH;
  private boolean timed;
  private boolean single;

  /** Where the first unit stands in a table with a column for each neighbour; else −1. */
  private int gridPlace = -1;

  /** The current row's sigma, once it has been read; an angle asks for it twice. */
  private double sigma = Double.NaN;

  /** A pass over a log. */
  MeasurementCells(MeasurementsFile file, NetworkTables site) {
    this(file, site, Map.of(), true);
  }

  /** The readings of a plan are what these places would give. */
  MeasurementCells(
      MeasurementsFile file, NetworkTables site, Map<String, Point> places, boolean log) {
    this.file = file;
    table = file.table;
    earth = site.earth;
    dimension = site.dimension;
    angles = new AngleCells(table, file.units, site.options);
    clock = new LogClock(table, table.header().place(Column.TIME));
    times = new TravelTimes(table, file.units, site.options);
    setups = new SetupCells(table, file.units, site.options.axes());
    skipped = new SkippedRanges(log);
    plan = file.layout.isPlan() ? new PlannedRows(places, dimension) : null;
  }

  /** Adds the readings of a row. */
  void add(Row next, NetworkBuilder network) {
    table.checkWidth(next, file.layout.width(table.header()));
    if (plan != null && file.layout instanceof MeasurementList list) {
      list.readPlan(next, this, plan, network);
    } else {
      file.layout.read(next, this, network);
    }
  }

  void report(Findings findings) {
    skipped.report(table, findings);
    times.report(findings);
  }

  /** Turns to a row that holds a reading of this kind. */
  Cells of(Row next, MeasurementModel model) {
    row = next;
    quantity = model.quantity();
    timed = model.isTimed();
    single = model instanceof ScalarModel;
    sigma = Double.NaN;
    return this;
  }

  /** Turns to a row of ranges, whose units stand at these places. */
  void ofRanges(Row next, List<Integer> places) {
    of(next, Models.named(Column.DISTANCE.label()));
    gridPlace = places.isEmpty() ? -1 : places.get(0);
  }

  /** How the instrument stood for the current row. */
  Setup setup() {
    return setups.setup(row);
  }

  /** Whether a row has an elevation or a zenith angle that can stand without an azimuth. */
  boolean holdsLoneElevation(Row next) {
    return dimension == 3 && angles.holdsElevation(next) && setups.axes(next) != Axes.OWN;
  }

  /** Counts a row that holds no reading at all. */
  void skip(Row empty) {
    skipped.countMissing(empty);
    empty.passOver();
  }

  @Override
  public String from() {
    return table.id(row, Column.FROM);
  }

  @Override
  public String to() {
    return table.id(row, Column.TO);
  }

  @Override
  public String to2() {
    return table.id(row, Column.TO2);
  }

  @Override
  public double sigma() {
    if (Double.isNaN(sigma) && row.holds(Column.SIGMA)) {
      sigma = quantity == Quantity.ANGLE ? angles.sigma(row) : converted(Column.SIGMA);
    }
    return sigma;
  }

  @Override
  public double number(String name) {
    return converted(valueColumn(name));
  }

  @Override
  public double range(String name) {
    Column column = valueColumn(name);
    int place = row.place(column);
    double range = skipped.read(table, row, place, table.header().name(column));
    if (Double.isNaN(range)) {
      // The row is counted as skipped, so its other cells need no word of their own.
      row.passOver();
    }
    return times.length(range, row, place, place, timed);
  }

  /**
   * The range in a table with a column for each neighbour, or NaN. There an empty cell or NaN only
   * says that the pair was not measured, and so does a zero from a node to itself.
   */
  double rangeInGrid(int place, String name, boolean toItself) {
    String cell = row.text(place);
    if (cell.isEmpty() || cell.equalsIgnoreCase("nan")) {
      return Double.NaN;
    }
    double range = (toItself ? new SkippedRanges(false) : skipped).read(table, row, place, name);
    return times.length(range, row, place, gridPlace, timed);
  }

  @Override
  public double angle(String name) {
    return angles.angle(row, valueColumn(name), 0, Math.PI, sigma());
  }

  @Override
  public Point vector() {
    return new Point(
        converted(Column.X), converted(Column.Y), third(Column.Z) ? converted(Column.Z) : 0);
  }

  @Override
  public Point direction() {
    return !row.holds(Column.AZIMUTH) && table.has(Column.X)
        ? vector()
        : angles.direction(
            row, (dimension == 3 && angles.holdsElevation(row)) || third(Column.ELEVATION));
  }

  @Override
  public Optional<String> loneAngle() {
    boolean azimuth = row.holds(Column.AZIMUTH);
    if (dimension == 2
        || azimuth == angles.holdsElevation(row)
        || (!azimuth && row.holds(Column.X))) {
      return Optional.empty();
    }
    if (setups.axes(row) == Axes.OWN) {
      throw new InputException(
          azimuth
              ? "this reading is 2-D, with no 'elevation', but the network is 3-D; add it, remove z from the anchors, or pass --axes level if the instrument was level"
              : "this bearing has no 'azimuth'; add it, or pass --axes level if the instrument was level");
    }
    return Optional.of((azimuth ? Column.AZIMUTH : Column.ELEVATION).label());
  }

  @Override
  public double azimuth() {
    return angles.azimuth(row);
  }

  @Override
  public double elevation() {
    return angles.elevation(row);
  }

  @Override
  public double turn() {
    return angles.turn(row, valueColumn("angle"));
  }

  @Override
  public Point coordinates() {
    if (!isGeographicFix()) {
      return new Point(optional(Column.X), optional(Column.Y), optional(Column.Z));
    }
    boolean raised = dimension == 3 && file.geographic.holdsAltitude(row);
    Geographic given =
        file.geographic.read(row, raised, earth.map(it -> it.origin().altitude()).orElse(0.0));
    if (earth.isEmpty()) {
      throw new InputException(
          "this fix is a latitude and a longitude, but the anchors have none; give both the same kind of coordinates");
    }
    Point place = earth.get().local(given);
    return raised ? place : new Point(place.x(), place.y(), Double.NaN);
  }

  @Override
  public Optional<Covariance> covariance() {
    return setups.covariance(
        row,
        axis ->
            axis < dimension
                && (isGeographicFix()
                    ? axis < 2 || file.geographic.holdsAltitude(row)
                    : row.holds(List.of(Column.X, Column.Y, Column.Z).get(axis))));
  }

  @Override
  public Quaternion rotation() {
    if (row.holds(Column.QW) || !(row.holds(Column.YAW) || dimension == 2)) {
      return new Quaternion(
          table.number(row, Column.QX),
          table.number(row, Column.QY),
          table.number(row, Column.QZ),
          table.number(row, Column.QW));
    }
    double yaw = angles.yaw(row);
    // NaN says that the file is refused already.
    return Double.isNaN(yaw) ? Quaternion.IDENTITY : Quaternion.ofYaw(yaw);
  }

  @Override
  public double sigmaAngle() {
    return row.holds(Column.SIGMA_ANGLE) ? angles.sigmaOfAttitude(row) : Double.NaN;
  }

  @Override
  public int dimension() {
    return dimension;
  }

  private boolean isGeographicFix() {
    return !row.holds(Column.X) && file.geographic.holdsPlace(row);
  }

  private double optional(Column column) {
    return row.gives(column) ? converted(column) : Double.NaN;
  }

  private double converted(Column column) {
    int place = row.place(column);
    double given = table.number(row, column);
    if (quantity != Quantity.LENGTH) {
      return given;
    }
    int reading =
        column != Column.SIGMA
            ? place
            : gridPlace >= 0 ? gridPlace : single ? row.place(valueColumn("distance")) : -1;
    return times.length(given, row, place, reading, timed);
  }

  private Column valueColumn(String name) {
    Column own = Column.labelled(name);
    return row.holds(own) || (table.has(own) && !table.has(Column.VALUE)) ? own : Column.VALUE;
  }

  /** Whether the row has the third coordinate, which a 3-D network needs. */
  private boolean third(Column column) {
    if (dimension == 3 && !row.holds(column)) {
      throw new InputException(
          "this reading is 2-D, with no '"
              + column.label()
              + "', but the network is 3-D; add it, or remove z from the anchors");
    }
    return row.holds(column);
  }
}
