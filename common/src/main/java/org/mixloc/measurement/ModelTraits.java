package org.mixloc.measurement;

import java.util.Set;
import org.mixloc.network.Kind;

/** What a built-in {@link MeasurementModel} says of itself, whatever its rows read. */
abstract class ModelTraits {
  private final Kind kind;
  private final Quantity quantity;
  private final Set<Motion> invariances;
  private final Set<LocusKind> loci;

  ModelTraits(Kind kind, Quantity quantity, Set<Motion> invariances, Set<LocusKind> loci) {
    this.kind = kind;
    this.quantity = quantity;
    this.invariances = invariances;
    this.loci = loci;
  }

  public Kind kind() {
    return kind;
  }

  public Quantity quantity() {
    return quantity;
  }

  public Set<Motion> invariances() {
    return invariances;
  }

  public Set<LocusKind> loci() {
    return loci;
  }
}
