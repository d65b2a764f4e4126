package org.mixloc.files;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.network.InputException;
import org.mixloc.network.LengthUnit;

/**
 * The units that one table states: in its header, in a row under that, or in a {@code unit} column.
 * A number with no unit of its own has that of the readings beside it.
 */
final class StatedUnits {
  private static final List<Column> DESCRIBING =
      List.of(Column.SIGMA, Column.FROM_HEIGHT, Column.TO_HEIGHT, Column.YAW, Column.SIGMA_ANGLE);

  private final @Nullable Unit[] byPlace;
  private final int sigmaPlace;

  /** The places of what only describes a reading: its sigma, its heights and its covariance. */
  private final List<Integer> sidePlaces;

  private final Map<String, Unit> byCell = new LinkedHashMap<>();
  private final int unitPlace;
  private final List<Unit> ofReadings = new ArrayList<>();
  private final @Nullable Unit usualLength;
  private final @Nullable Unit usualAngle;
  private @Nullable LengthUnit target;

  /** For a table with readings or coordinates at these places; -1 stands for none. */
  StatedUnits(Table table, List<Integer> places, Findings findings) {
    Header header = table.header();
    byPlace = new Unit[header.cells().size()];
    sigmaPlace = header.place(Column.SIGMA);
    List<Integer> squares = Column.OF_COVARIANCE.stream().map(header::place).toList();
    sidePlaces = new ArrayList<>(squares);
    sidePlaces.addAll(0, DESCRIBING.stream().map(header::place).toList());
    sidePlaces.removeIf(place -> place < 0);
    for (int place : Stream.concat(places.stream(), sidePlaces.stream()).toList()) {
      Unit unit = place < 0 ? null : stated(table, place, squares.contains(place), findings);
      if (unit != null) {
        byPlace[place] = unit;
        if (!sidePlaces.contains(place)) {
          ofReadings.add(unit);
        }
      }
    }
    usualLength = ofReadings.stream().filter(it -> it.length() != null).findFirst().orElse(null);
    usualAngle = ofReadings.stream().filter(it -> it.length() == null).findFirst().orElse(null);
    unitPlace = header.has(Column.UNIT) && fits(table, findings) ? header.place(Column.UNIT) : -1;
  }

  /** The units of the readings' lengths, in the order in which they appear. */
  List<LengthUnit> lengths() {
    return Stream.concat(ofReadings.stream(), byCell.values().stream())
        .flatMap(unit -> Stream.ofNullable(unit.length()))
        .distinct()
        .toList();
  }

  /** The unit of length that the sigma column states. */
  Optional<LengthUnit> lengthOfSigma() {
    return Optional.ofNullable(at(sigmaPlace)).map(Unit::length);
  }

  /** Sets the unit that lengths are converted to, and that those which state none are in. */
  void convertTo(LengthUnit unit) {
    target = unit;
  }

  /** The network's, once it is known. */
  Optional<LengthUnit> target() {
    return Optional.ofNullable(target);
  }

  /** What a row says in the column of units; empty if there is none. */
  String cellOf(Row row) {
    return unitPlace < 0 ? "" : row.id(unitPlace);
  }

  /** Whether a column has a unit of length of its own. */
  boolean statesLength(int place) {
    return only(at(place), true) != null;
  }

  /** The length in a cell, in the network's unit. */
  double length(double given, Row row, int place) {
    if (target == null) {
      return given;
    }
    Unit unit = of(row, place, true);
    return unit == null ? given : given * requireNonNull(unit.length()).in(target);
  }

  /** An altitude, which is in metres unless its column or its row says otherwise. */
  double metres(double given, Row row, int place) {
    boolean stated = at(place) != null || (unitPlace >= 0 && only(ofRow(row), true) != null);
    Unit unit = stated ? of(row, place, true) : null;
    return unit == null ? given : given * requireNonNull(unit.length()).in(LengthUnit.M);
  }

  /** The unit of the angle in a cell, if the file states one. */
  @Nullable Unit angle(Row row, int place) {
    return of(row, place, false);
  }

  /** The unit of angle that the sigma column itself states. */
  @Nullable Unit angleOfSigma() {
    return only(at(sigmaPlace), false);
  }

  /**
   * A row's unit is that of its reading, and of what describes it unless that column has its own.
   */
  private @Nullable Unit of(Row row, int place, boolean length) {
    Unit column = only(at(place), length);
    Unit own = unitPlace < 0 ? null : only(ofRow(row), length);
    if (column != null && (own == null || sidePlaces.contains(place))) {
      return column;
    }
    return own != null ? own : length ? usualLength : usualAngle;
  }

  private @Nullable Unit at(int place) {
    return place < 0 || place >= byPlace.length ? null : byPlace[place];
  }

  private static @Nullable Unit only(@Nullable Unit unit, boolean length) {
    return unit != null && (unit.length() != null) == length ? unit : null;
  }

  private static @Nullable Unit stated(Table table, int place, boolean squared, Findings findings) {
    HeaderCell cell = table.header().cell(place);
    String below = table.underHeader(place);
    Unit unit = Unit.named(below).orElse(cell.unit());
    if (cell.unit() != null && !cell.unit().equals(unit)) {
      throw table.refusal(
          "%s has %s under it; keep one of the two units"
              .formatted(Findings.quote(cell.text()), Findings.quote(below)));
    }
    String unknown = isNoUnit(below) ? cell.remark() : below;
    if (unit == null && squared) {
      unit = Unit.named(unknown.replaceFirst("(\\^?2|²)$", "")).orElse(null);
    }
    if (unit == null && !isNoUnit(unknown)) {
      findings.warn(
          table.atHeader(
              "%s is not a unit that we know, so %s is not converted; if it is one, use m, cm, mm, km, ft, in, rad, deg or gon"
                  .formatted(Findings.quote(unknown), Findings.quote(cell.text()))));
    }
    return unit;
  }

  private @Nullable Unit named(String cell) {
    return byCell.computeIfAbsent(cell, it -> Unit.named(it).orElse(null));
  }

  /** The unit that a row's own cell names. */
  private @Nullable Unit ofRow(Row row) {
    String text = row.id(unitPlace);
    Unit unit = named(text);
    if (unit == null && !isNoUnit(text)) {
      throw new InputException(
          Findings.quote(text)
              + " is not a unit that we know; use m, cm, mm, km, ft, in, rad, deg or gon");
    }
    return unit;
  }

  /** An older file's column of this name may mean something else, such as a radio. */
  private boolean fits(Table table, Findings findings) {
    int[] lead = {0};
    table.forEach(
        row -> {
          String text = row.id(Column.UNIT);
          if (byCell.containsKey(text) || !isNoUnit(text)) {
            lead[0] += named(text) != null ? 1 : -1;
          }
        });
    if (lead[0] >= 0) {
      return true;
    }
    Consumer<String> say = byCell.isEmpty() ? findings::note : findings::warn;
    say.accept(
        table.atHeader(
            "the column %s was passed over and converts nothing, since most of its cells are no unit that we know"
                .formatted(Findings.quote(table.header().name(Column.UNIT)))));
    byCell.clear();
    return false;
  }

  /** What people write where a number has no unit; a time is for {@link TravelTimes}. */
  private static boolean isNoUnit(String text) {
    return SkippedRanges.isMissing(text)
        || TravelTimes.isUnit(text)
        || text.matches("[\\[(]?[-–1/]?[\\])]?");
  }
}
