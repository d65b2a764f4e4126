package org.mixloc.measurement;

import java.util.EnumSet;
import org.mixloc.network.Kind;
import org.mixloc.network.Point;

/** The signed angle about z from one neighbour to another. */
final class TurnModel extends ModelTraits implements ScalarModel {

  TurnModel() {
    super(
        Kind.TURN,
        Quantity.ANGLE,
        EnumSet.of(Motion.SHIFT, Motion.SPIN, Motion.FLIP, Motion.SCALE),
        LocusKind.ONLY_READING);
  }

  @Override
  public double predict(Point first, Point second) {
    return StrictMath.atan2(first.cross(second).z(), Legs.level(first).dot(second));
  }

  @Override
  public double residual(Legs legs) {
    Point first = Legs.level(legs.firstDirection()).unit();
    Point second = Legs.level(legs.secondDirection()).unit();
    return legs.chord(first.dot(second), first.cross(second).z());
  }

  @Override
  public void differentiate(Legs legs, double chord, double weight, Slopes into) {
    double slope = weight * Legs.slopeOfChord(chord);
    into.set(Legs.swing(legs.first()).times(-slope), Legs.swing(legs.second()).times(slope));
  }

  @Override
  public double wild(Draws draws, double spacing) {
    return draws.uniform(-Math.PI, Math.PI);
  }

  @Override
  public double reading(Cells cells) {
    return cells.turn();
  }
}
