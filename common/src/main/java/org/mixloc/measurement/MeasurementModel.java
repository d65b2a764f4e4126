package org.mixloc.measurement;

import java.util.List;
import java.util.Set;
import org.mixloc.network.Kind;
import org.mixloc.network.NetworkBuilder;
import org.mixloc.network.Readings;
import org.mixloc.plugin.Scalar;

/**
 * All that is known about one kind of measurement. The built-in kinds implement {@link ScalarModel}
 * or {@link VectorModel}, and a plug-in's is wrapped as one; {@link Models} lists them all.
 */
public sealed interface MeasurementModel permits ScalarModel, VectorModel {
  /** What the API calls it. It says how rows are stored, but all plug-ins share one. */
  Kind kind();

  /** Its name in files. */
  default String label() {
    return kind().label();
  }

  /** How many neighbours a row names. */
  default int targets() {
    return kind().hasSecondTarget() ? 2 : kind().hasTarget() ? 1 : 0;
  }

  /** Whether it is a bearing that gives one angle alone. */
  default boolean isLoneAngle() {
    return kind() == Kind.AZIMUTH || kind() == Kind.ELEVATION;
  }

  /** What a reading and its sigma are expressed in. */
  Quantity quantity();

  /** The standard deviation of a reading at a relative noise of one, among links of this length. */
  default double unit(double length, double reading) {
    return quantity().unit(length, reading);
  }

  /** The kind's level of noise at a relative noise of one; see {@link Quantity#perLevel}. */
  default double level(double length) {
    return unit(length, 1);
  }

  /** The independent numbers in a reading. */
  int freedom(int dimension);

  /** The motions of the whole network that leave every reading as it is. */
  Set<Motion> invariances();

  /** What a reading says about its targets to a node that has no estimates yet. */
  Set<LocusKind> loci();

  /** Whether it times a signal's way to one neighbour, so that it can be blocked or biased. */
  default boolean isRange() {
    return false;
  }

  /**
   * Whether it is a range or a difference of two, so that it may be given as a time, and a wrong
   * speed or a radio's delay biases it.
   */
  default boolean isTimed() {
    return isRange();
  }

  /** The unknowns besides positions that a reading depends on. */
  default List<Scalar> scalars() {
    return List.of();
  }

  /**
   * The error that a reading has among links of this length while its scalars are taken at their
   * means.
   */
  default double priorError(double length) {
    return 0;
  }

  /** The number of a row, or the length of its vector. */
  double magnitude(Readings rows, int row);

  /** Adds the reading in a row of a file, unless the row says that there is none. */
  void read(Cells cells, NetworkBuilder network);
}
