package org.mixloc.files;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.AngleUnit;
import org.mixloc.network.Azimuth;
import org.mixloc.network.InputException;
import org.mixloc.network.NetworkFiles;
import org.mixloc.network.Point;

/** Reads the angles of a list of measurements as radians, and remembers how it took them. */
final class AngleCells {
  /** How far noise may carry an angle out of its range, in radians or in stated sigmas. */
  private static final double SLACK = 0.3;

  private static final double SLACK_SIGMAS = 6;
  private static final List<Column> READINGS =
      List.of(Column.AZIMUTH, Column.ANGLE, Column.VALUE, Column.ELEVATION, Column.ZENITH);

  private final Table table;

  private final StatedUnits units;
  private final Unit assumed;
  private final Azimuth sense;
  private boolean refused;
  private boolean sawAzimuth;
  private boolean stated;
  private Unit last;

  AngleCells(Table table, StatedUnits units, NetworkFiles options) {
    this.table = table;
    this.units = units;
    assumed = Unit.of(options.angleUnit());
    sense = options.azimuth();

    last = assumed;
  }

  /** The unit of the latest angle, where {@code --angle-unit} has a name for it. */
  Optional<AngleUnit> unit() {
    return last.asOption();
  }

  /** The way in which azimuths and turns were taken to run, if there were any. */
  Optional<Azimuth> azimuth() {
    return sawAzimuth ? Optional.of(sense) : Optional.empty();
  }

  /** Whether the file stated the unit of an angle, which the option then does not change. */
  boolean isStated() {
    return stated;
  }

  /** How the user would have the angles read in another unit. */
  String cure(AngleUnit other) {
    return stated
        ? "state " + other.label() + " in the file"
        : "pass --angle-unit " + other.label();
  }

  /** The sigma of a row, which is in the unit of its reading unless it states its own. */
  double sigma(Row row) {
    int place = row.place(Column.SIGMA);
    double degrees = sexagesimal(row, place);
    if (!Double.isNaN(degrees)) {
      return degrees * Unit.DEGREES.radians();
    }
    Unit unit = units.angleOfSigma();
    for (int next = 0; unit == null && next < READINGS.size(); next++) {
      int reading = row.place(READINGS.get(next));
      if (!row.isEmpty(reading)) {
        unit = Double.isNaN(sexagesimal(row, reading)) ? units.angle(row, reading) : Unit.DEGREES;
      }
    }
    unit = unit != null ? unit : units.angle(row, -1);
    return table.number(row, Column.SIGMA) * (unit == null ? assumed : unit).radians();
  }

  /** The direction of a row's azimuth and, if it is to have one, its elevation. */
  Point direction(Row row, boolean elevated) {
    double azimuth = circular(row, Column.AZIMUTH);
    double elevation = elevated ? elevation(row) : 0;
    if (Double.isNaN(azimuth + elevation)) {
      // The file is refused already; any direction will do until its other faults are found.
      return new Point(1, 0);
    }
    double level = StrictMath.cos(elevation);
    double along = level * StrictMath.cos(azimuth);
    double across = level * StrictMath.sin(azimuth);
    return sense == Azimuth.CLOCKWISE
        ? new Point(across, along, StrictMath.sin(elevation))
        : new Point(along, across, StrictMath.sin(elevation));
  }

  /** A row's azimuth, from x toward y. */
  double azimuth(Row row) {
    double given = circular(row, Column.AZIMUTH);
    return sense == Azimuth.CLOCKWISE ? Math.PI / 2 - given : given;
  }

  /** A signed angle, counter-clockwise. */
  double turn(Row row, Column column) {
    return sense == Azimuth.CLOCKWISE ? -circular(row, column) : circular(row, column);
  }

  /** A body's turn about z, which is counter-clockwise whichever way azimuths run. */
  double yaw(Row row) {
    return angle(row, Column.YAW, -2 * Math.PI, 2 * Math.PI, 0);
  }

  /** The sigma of a body's orientation, in the unit of its yaw unless it states its own. */
  double sigmaOfAttitude(Row row) {
    int place = row.place(Column.SIGMA_ANGLE);
    Unit unit = units.angle(row, place);
    unit = unit != null ? unit : units.angle(row, row.place(Column.YAW));
    return table.number(row, Column.SIGMA_ANGLE) * (unit == null ? assumed : unit).radians();
  }

  boolean holdsElevation(Row row) {
    return row.holds(Column.ELEVATION) || row.holds(Column.ZENITH);
  }

  /** A row's angle above the horizon, from its elevation or else from its zenith angle. */
  double elevation(Row row) {
    return !row.holds(Column.ELEVATION) && table.has(Column.ZENITH)
        ? Math.PI / 2 - angle(row, Column.ZENITH, 0, Math.PI, 0)
        : angle(row, Column.ELEVATION, -Math.PI / 2, Math.PI / 2, 0);
  }

  private double circular(Row row, Column column) {
    sawAzimuth = true;
    return angle(row, column, -2 * Math.PI, 2 * Math.PI, 0);
  }

  /** An angle in radians. One wrong unit is one fault, so later angles out of range give NaN. */
  double angle(Row row, Column column, double least, double most, double sigma) {
    double given = given(row, column);
    double radians = given * last.radians();
    double slack = sigma > 0 ? Math.max(SLACK, SLACK_SIGMAS * sigma) : SLACK;
    if (radians >= least - slack && radians <= most + slack) {
      return radians;
    }
    if (refused) {
      row.refuse();
      return Double.NaN;
    }
    refused = true;
    String cure =
        Arrays.stream(AngleUnit.values())
            .filter(other -> other.toRadians(given) >= least && other.toRadians(given) <= most)
            .map(this::cure)
            .collect(Collectors.joining(" or "));
    throw new InputException(
        "the %s %s is outside %s to %s %s; %s"
            .formatted(
                column == Column.VALUE ? "angle" : column.label(),
                Findings.quote(row.text(column)),
                Findings.rounded(least / last.radians()),
                Findings.rounded(most / last.radians()),
                last.label(),
                cure.isEmpty()
                    ? "bring it into that range, and check --angle-unit"
                    : "if the unit is wrong, " + cure.replace(" or pass ", " or ")));
  }

  /** The number in a cell; {@link #last} is then its unit. */
  private double given(Row row, Column column) {
    int place = row.place(column);
    double degrees = sexagesimal(row, place);
    Unit unit = Double.isNaN(degrees) ? units.angle(row, place) : Unit.DEGREES;
    stated |= unit != null;
    last = unit == null ? assumed : unit;
    if (!Double.isNaN(degrees)) {
      return degrees;
    }
    double number = table.number(row, column);
    double given = last.isPacked() ? Sexagesimal.unpacked(number) : number;
    if (Double.isNaN(given)) {
      throw new InputException(
          Findings.quote(row.text(place))
              + " is not degrees.minutes and seconds, as its unit says; correct it, or state deg");
    }
    return given;
  }

  private static double sexagesimal(Row row, int place) {
    double degrees = Sexagesimal.degrees(row.text(place));
    if (!Double.isNaN(degrees)) {
      row.take(place);
    }
    return degrees;
  }
}
