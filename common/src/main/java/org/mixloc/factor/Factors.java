package org.mixloc.factor;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mixloc.geometry.Elementary;
import org.mixloc.geometry.Held;
import org.mixloc.measurement.Legs;
import org.mixloc.measurement.MeasurementModel;
import org.mixloc.measurement.Models;
import org.mixloc.measurement.Quantity;
import org.mixloc.measurement.ScalarModel;
import org.mixloc.measurement.Sightlines;
import org.mixloc.network.Attitude;
import org.mixloc.network.Earth;
import org.mixloc.network.Network;
import org.mixloc.network.Readings;

/**
 * One node's rows as factors. Each ties the node to one or two neighbours, which go by slot: their
 * rank among the node's neighbours. A fix has the slot after the last, which stands for the node
 * itself.
 */
public final class Factors {
  final Readings rows;
  final int dimension;
  final int degree;
  final short[] first;
  final short[] second;
  final Frames frames;

  /** Whether any instrument stands higher above its node than its target does, or lower. */
  final boolean lifted;

  /** Empty if no row needs one. */
  private final @Nullable Whitening[] whitenings;

  /** For each row that has an attitude, its factor; empty if none has. */
  private final @Nullable PoseFactor[] poses;

  /** The rows that count for nothing, however well they fit. */
  private BitSet leftOut = new BitSet(0);

  /** An angle with a smaller sine is straight. */
  private static final double STRAIGHT = 0.03;

  /**
   * By dimension: a share of straight angles that a grid's nodes pass, and under 2% of nodes at
   * random.
   */
  private static final double[] LINED_SHARE = {0, 0, 0.07, 0.02};

  /** The same for a whole island, whose share at random is 1.9% in 2-D and 0.05% in 3-D. */
  private static final double[] ISLAND_SHARE = {0, 0, 0.04, 0.005};

  /**
   * Whether the node stands in rows with others, as on a grid, so that the kinks of its angles are
   * rounded off.
   */
  private boolean inLine;

  /** Each row's {@link #group} and {@link #freedom}, which every pass over the rows asks for. */
  private final byte[] groups;

  private final byte[] freedoms;

  /** The cosine and sine of each measured angle; empty if there are none. */
  private final double[] turns;

  /** Each row's share of its weight; empty if every row has all of it. */
  private final double[] shares;

  /** The neighbours are in rising order, and include all that the rows name. */
  public Factors(Readings rows, int[] neighbours, int dimension) {
    this.rows = rows;
    this.dimension = dimension;
    degree = neighbours.length;
    first = new short[rows.size()];
    second = new short[rows.size()];
    groups = new byte[rows.size()];
    freedoms = new byte[rows.size()];
    boolean angles = false;
    boolean uneven = false;
    boolean raised = false;
    boolean estimated = false;
    boolean oriented = false;
    for (int row = 0; row < rows.size(); row++) {
      boolean aimed = rows.kind(row).hasTarget();
      first[row] = (short) (aimed ? Arrays.binarySearch(neighbours, rows.to(row)) : degree);
      second[row] =
          rows.to2(row) == Readings.NO_TARGET
              ? first[row]
              : (short) Arrays.binarySearch(neighbours, rows.to2(row));
      groups[row] = (byte) Weighting.group(Models.of(rows, row), statesSigma(row));
      freedoms[row] =
          (byte)
              (aimed
                  ? model(row).freedom(dimension)
                  : new Held(rows.vector(row), Earth.FLAT).count());
      if (rows.attitude(row) != null) {
        oriented = true;
        freedoms[row] = (byte) (freedoms[row] + Attitude.angles(dimension));
      }
      angles |= isAngle(row);
      uneven |= !aimed || rows.covariance(row) != null;
      raised |= rows.setup(row).lift() != 0;
      estimated |= !statesSigma(row);
    }
    frames = Frames.of(rows, dimension);
    lifted = raised;
    poses = new PoseFactor[oriented ? rows.size() : 0];
    Arrays.setAll(
        poses, row -> rows.attitude(row) == null ? null : new PoseFactor(rows, row, dimension));
    whitenings = new Whitening[uneven ? rows.size() : 0];
    Arrays.setAll(whitenings, row -> Whitening.of(rows, row, dimension));
    turns = new double[angles ? 2 * rows.size() : 0];
    for (int row = 0; angles && row < rows.size(); row++) {
      if (isAngle(row)) {
        turns[2 * row] = Elementary.cos(rows.value(row));
        turns[2 * row + 1] = Elementary.sin(rows.value(row));
      }
    }
    inLine = angles && straightAnglesOver(LINED_SHARE) > 0;
    shares = estimated ? Repeats.shares(this) : new double[0];
  }

  /** The factors of one node of a network. */
  public static Factors of(Network network, int node) {
    return new Factors(
        network.readings(node), network.links().neighbours(node), network.dimension());
  }

  public int size() {
    return first.length;
  }

  public int dimension() {
    return dimension;
  }

  public Readings rows() {
    return rows;
  }

  public MeasurementModel model(int row) {
    return Weighting.modelOf(groups[row]);
  }

  public Quantity quantity(int row) {
    return Models.quantity(rows, row);
  }

  public boolean isRange(int row) {
    return Models.isRange(rows, row);
  }

  /** See {@link MeasurementModel#isTimed}. */
  public boolean isTimed(int row) {
    return model(row).isTimed();
  }

  /** By how much a shared bias makes the row too long. In a difference the offset cancels. */
  double biasOf(int row, RangeCorrection bias) {
    return isRange(row)
        ? bias.of(rows.value(row))
        : bias.share() != 0 && isTimed(row) ? bias.share() * rows.value(row) : 0;
  }

  public int firstSlot(int row) {
    return first[row];
  }

  /** The slot of a row's second target; for a row with one, the first again. */
  public int secondSlot(int row) {
    return second[row];
  }

  /** Whether a row names the node itself, and no neighbour. */
  public boolean isFix(int row) {
    return first[row] == degree;
  }

  /** Whether it is a fix with no error, which holds the node and so has no residual. */
  public boolean isExact(int row) {
    return rows.sigma(row) == 0;
  }

  public Frames frames() {
    return frames;
  }

  /** Whether the node has a frame of unknown rotation, because it measures vectors in one. */
  public boolean isFramed() {
    return frames.turns() > 0;
  }

  public @Nullable Whitening whitening(int row) {
    return whitenings.length == 0 ? null : whitenings[row];
  }

  /** Whether any row ties two neighbours to each other, directly or through the frame. */
  public boolean couplesNeighbours() {
    return isFramed() || !Arrays.equals(first, second);
  }

  @Nullable PoseFactor pose(int row) {
    return poses.length == 0 ? null : poses[row];
  }

  /** Whether any row has an attitude. */
  public boolean isOriented() {
    return poses.length > 0;
  }

  /** Leaves these rows out of every fit, until it is called again. Nobody changes the set. */
  public void leaveOut(BitSet some) {
    leftOut = some;
  }

  public boolean isLeftOut(int row) {
    return leftOut.get(row);
  }

  /**
   * The standard deviation of a row's attitude under this weighting, which scales both given ones.
   */
  public double sigmaAngle(int row, Weighting weighting) {
    double given = requireNonNull(rows.attitude(row)).sigma();
    return Double.isNaN(given)
        ? weighting.scales()[Weighting.groupOfAttitudes()]
        : given * (statesSigma(row) ? weighting.scales()[groups[row]] : 1);
  }

  public boolean statesSigma(int row) {
    return !Double.isNaN(rows.sigma(row));
  }

  /** The row's standard deviation under this weighting. */
  public double sigma(int row, Weighting weighting) {
    double given = rows.sigma(row);
    return weighting.scales()[groups[row]]
        * (Double.isNaN(given) ? quantity(row).perLevel(rows.value(row)) : given);
  }

  /** The row's {@link Weighting#group}. */
  public int group(int row) {
    return groups[row];
  }

  /** The independent numbers in a row. */
  public int freedom(int row) {
    return freedoms[row];
  }

  /** The share of its weight that a row keeps among its repeats. */
  public double share(int row) {
    return shares.length == 0 ? 1 : shares[row];
  }

  /**
   * Summed over an island, this is positive if its nodes stand in rows. One at the rim cannot tell
   * by itself.
   */
  public double excessOfStraightAngles() {
    return turns.length == 0 ? 0 : straightAnglesOver(ISLAND_SHARE);
  }

  public boolean isInLine() {
    return inLine;
  }

  public void setInLine(boolean lined) {
    inLine = lined;
  }

  /** The rows as they would read with no shared bias, and with every scalar at its mean. */
  public Readings withoutBias(RangeCorrection bias, Sightlines sight) {
    RowLines lines = new RowLines(this, sight);
    Legs legs = new Legs(lines.lines);
    Readings.Builder corrected = new Readings.Builder();
    for (int row = 0; row < size(); row++) {
      double value =
          model(row) instanceof ScalarModel model
              ? model.atMeans(aim(legs, lines, row))
              : rows.value(row);
      corrected.addCopy(rows, row, value - biasOf(row, bias));
    }
    return corrected.build();
  }

  boolean hasRepeats() {
    return shares.length > 0;
  }

  /** Turns these legs to a scalar row. */
  Legs aim(Legs legs, RowLines lines, int row) {
    legs.aim(
        lines.first(row),
        lines.second(row),
        rows.value(row),
        turns.length == 0 ? Double.NaN : turns[2 * row],
        turns.length == 0 ? Double.NaN : turns[2 * row + 1]);
    return lines.sight.scalars().variables() == 0
        ? legs
        : legs.knowing(model(row), lines.sight, first[row], second[row]);
  }

  private double straightAnglesOver(double[] share) {
    int angles = 0;
    int straight = 0;
    for (int row = 0; row < size(); row++) {
      if (isAngle(row)) {
        angles++;
        straight += Math.abs(turns[2 * row + 1]) < STRAIGHT ? 1 : 0;
      }
    }
    return straight - share[dimension] * angles;
  }

  private boolean isAngle(int row) {
    return quantity(row) == Quantity.ANGLE && !rows.kind(row).isVector();
  }
}
