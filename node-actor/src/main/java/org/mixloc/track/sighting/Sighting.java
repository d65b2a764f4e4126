package org.mixloc.track.sighting;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixloc.factor.Weighting;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.network.Point;
import org.mixloc.network.Readings;
import org.mixloc.track.message.Belief;
import org.mixloc.track.message.Calibration;
import org.mixloc.track.message.Party;
import org.mixloc.track.message.Spot;
import org.mixloc.track.message.TimedRow;
import org.mixloc.track.message.TrackSetup;

/** A row in the hands of one of its parties, with what that node knows of the others. */
public final class Sighting {
  private final TimedRow row;
  private final MeasurementModel model;
  private final LinkKey link;
  private final int self;
  private final int dimension;
  private final @Nullable Whereabouts[] others;
  private @Nullable RowFactor factor;
  private boolean repeated;

  /** The row must name this node. */
  public Sighting(TimedRow row, String holder, int dimension) {
    this.row = row;
    this.dimension = dimension;
    model = Models.of(row.reading(), 0);
    others = new Whereabouts[row.parties().size()];
    int own = 0;
    for (int party = 0; party < others.length; party++) {
      Spot spot = row.parties().get(party).spot();
      others[party] = spot == null ? null : Whereabouts.of(spot);
      own = id(party).equals(holder) ? party : own;
    }
    self = own;
    int group = Weighting.group(model, row.reading().sigma(0) > 0);
    link = new LinkKey(group, id(0), id(1), id(2), row.reading().setup(0).name());
  }

  public TimedRow row() {
    return row;
  }

  public Readings reading() {
    return row.reading();
  }

  public long step() {
    return row.step();
  }

  public MeasurementModel model() {
    return model;
  }

  public LinkKey link() {
    return link;
  }

  /** Which of the parties holds it; 0 for the one that measured it. */
  public int self() {
    return self;
  }

  public int parties() {
    return others.length;
  }

  /** Empty for a party that it lacks. */
  public String id(int party) {
    return party < others.length ? row.parties().get(party).id() : "";
  }

  /** Of a row that is no odometry or velocity. */
  public RowFactor factor() {
    factor = factor != null ? factor : new RowFactor(row.reading(), others.length, dimension);
    return factor;
  }

  public boolean isMotion() {
    return row.reading().kind(0).isMotion();
  }

  /** The unknown angles of the frame that it was measured in. */
  public int angles() {
    return RowFactor.anglesOf(row.reading(), dimension);
  }

  /** Whether its sensor has been giving this very value for too long. */
  public boolean isRepeated() {
    return repeated;
  }

  void markRepeated() {
    repeated = true;
  }

  /** Takes the other parties' latest beliefs, and says whether all of them have a place now. */
  @SuppressWarnings("ReferenceEquality") // A belief that is the same object has no news.
  public boolean locate(Contacts contacts, double stepSeconds) {
    for (int party = 0; party < others.length; party++) {
      Spot spot = row.parties().get(party).spot();
      if (party != self && (spot == null || spot.variance() > 0)) {
        Belief belief = contacts.beliefFor(id(party), row.step());
        Whereabouts known = others[party];
        if (belief != null && (known == null || known.belief() != belief)) {
          others[party] = Whereabouts.of(belief, row, stepSeconds);
        }
      }
    }
    return isLocated();
  }

  public boolean isLocated() {
    for (int party = 0; party < others.length; party++) {
      if (party != self && others[party] == null) {
        return false;
      }
    }
    return true;
  }

  /** Whether a located row has a party whose belief is too old to be revised in time. */
  public boolean isStale() {
    for (int party = 0; party < others.length; party++) {
      Belief belief = party == self ? null : other(party).belief();
      if (belief != null && !belief.isStill() && row.step() - belief.step() >= TrackSetup.WINDOW) {
        return true;
      }
    }
    return false;
  }

  public @Nullable Whereabouts find(int party) {
    return others[party];
  }

  /** Of another party to a row that is located. */
  public Whereabouts other(int party) {
    return Objects.requireNonNull(others[party]);
  }

  /** Whether a located row names no free node but its holder. */
  public boolean isAnchored() {
    for (int party = 0; party < others.length; party++) {
      if (party != self && !other(party).isExact()) {
        return false;
      }
    }
    return true;
  }

  /** The places of all its parties, with the holder at this one. */
  public Point[] places(Point own) {
    Point[] places = new Point[others.length];
    for (int party = 0; party < places.length; party++) {
      places[party] = party == self ? own : other(party).place();
    }
    return places;
  }

  /** What a range or a difference would read with its parties at these places. */
  public double span(Point[] places) {
    return places[0].distance(places[1]) - (model.isRange() ? 0 : places[0].distance(places[2]));
  }

  /**
   * For this error, measured minus fitted: 1 if it is a range's and too long, −1 if too short, else
   * 0.
   */
  public int side(double error) {
    return !model.isRange() ? 0 : error < 0 ? -1 : 1;
  }

  /** By how much a bias lengthens that; 0 for other kinds. */
  public double excess(Calibration bias, Point[] places) {
    return !model.isTimed()
        ? 0
        : model.isRange() ? bias.excess(span(places)) : bias.scale() * span(places);
  }

  /** The place of the nearest thing that a located row has to a landmark; null for a fix. */
  public @Nullable Point landmark() {
    return others.length == 1 ? null : other(self == 0 ? 1 : 0).place();
  }

  /** This row of two parties, with the other at a spot. */
  public Sighting withOther(Spot spot) {
    Sighting placed = new Sighting(row, id(self), dimension);
    placed.others[1 - self] = Whereabouts.of(spot);
    return placed;
  }

  /** A row that was made from this one and another, and whose parties are theirs. */
  Sighting derived(Readings reading, @Nullable Sighting second) {
    List<Party> named = new ArrayList<>(row.parties());
    if (second != null) {
      named.add(second.row.parties().get(1));
    }
    Sighting derived = new Sighting(row.reading(reading, named, 0), id(self), dimension);
    derived.others[1] = others[1];
    if (second != null) {
      derived.others[2] = second.others[1];
    }
    return derived;
  }
}
