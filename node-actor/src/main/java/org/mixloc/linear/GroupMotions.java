package org.mixloc.linear;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Inbox;
import org.mixloc.protocol.KeyedSums;
import org.mixloc.protocol.Outbox;
import org.mixloc.state.NodeState;

/**
 * The shift, turn and swell Z of each group, as far as one node sees them: at itself and at its
 * neighbours. A <i>site</i> is a neighbour's slot or, after those, the node itself.
 */
final class GroupMotions {
  static final int STILL = -1;

  /** The places among a group's motions of its turns about x, y and z. */
  private static final int[] TURNS = {5, 6, 2};

  private final int dimension;
  private final int width;
  private final int degree;

  /** How many of a block's last words turn with the group: those of a body. */
  private final int turns;

  /** The ranks of the groups that move any site, in rising order. */
  private final double[] groups;

  /** Each site's place in those, or {@link #STILL}. */
  private final int[] sites;

  /** From its group's centre to each site. */
  private final double[] levers;

  /** For each site and axis 1, or 0 where the coordinate is given and no motion changes it. */
  private final double[] free;

  /** Each site's group goes by its rank among the centres. */
  GroupMotions(NodeState node, int[] ranks, double[] centres) {
    dimension = node.dimension();
    width = node.estimate().width();
    turns = node.estimate().scalars().turns();
    degree = ranks.length - 1;
    BitSet seen = new BitSet();
    levers = new double[3 * ranks.length];
    free = new double[levers.length];
    Arrays.setAll(
        free,
        at ->
            (at / 3 == degree
                    ? !node.estimate().held().holds(at % 3)
                    : node.neighbours().movesAlong(at / 3, at % 3))
                ? 1
                : 0);
    for (int site = 0; site <= degree; site++) {
      if (ranks[site] != STILL) {
        seen.set(ranks[site]);
        Point at = site == degree ? node.at() : node.neighbours().position(site);
        at.minus(Point.at(centres, 3 * ranks[site])).copyTo(levers, 3 * site);
      }
    }
    groups = new double[seen.cardinality()];
    for (int local = 0, rank = -1; local < groups.length; local++) {
      rank = seen.nextSetBit(rank + 1);
      groups[local] = rank;
    }
    sites = new int[ranks.length];
    Arrays.setAll(
        sites, site -> ranks[site] == STILL ? STILL : Arrays.binarySearch(groups, ranks[site]));
  }

  /**
   * A group's motions: along x and y, about z, the swell; in 3-D also along z, and about x and y.
   */
  static int count(int dimension) {
    return dimension == 3 ? 7 : 4;
  }

  /** Adds Z c to the node's own vector, for amounts c by group, then column, then motion. */
  void add(double[] amounts, double[] vector) {
    if (sites[degree] != STILL) {
      int columns = vector.length / width;
      for (int column = 0; column < columns; column++) {
        int first = (((int) groups[sites[degree]]) * columns + column) * count(dimension);
        move(degree, amounts, first, vector, column * width);
      }
    }
  }

  /** The node's share of Zᵀ v, for its own entries of v. */
  KeyedSums loadsOf(double[] own) {
    if (sites[degree] == STILL) {
      return KeyedSums.NONE;
    }
    double[] loads = new double[own.length / width * count(dimension)];
    load(degree, own, 0, own.length / width, loads, 0);
    return KeyedSums.of(groups[sites[degree]], loads);
  }

  /** Its share of Zᵀ A v, from the shares of A v that its operator has just put out. */
  KeyedSums loadsOfProduct(Operator operator, Outbox sent) {
    double[] own =
        operator.gather(new Inbox(new double[degree][], new int[degree], 0, degree), sent);
    int columns = own.length / width;
    int run = columns * count(dimension);
    double[] loads = new double[groups.length * run];
    for (int site = 0; site <= degree; site++) {
      double[] share = site == degree ? own : sent.payload(site);
      if (share != null && sites[site] != STILL) {
        load(
            site, share, site == degree ? 0 : sent.offset(site), columns, loads, sites[site] * run);
      }
    }
    return new KeyedSums(groups, loads);
  }

  /** Its share of Zᵀ A Z, among so many groups in all, as {@link SparseCholesky} takes it. */
  KeyedSums stiffness(Operator operator, int allGroups) {
    int count = count(dimension);
    DoubleStream.Builder keys = DoubleStream.builder();
    DoubleStream.Builder blocks = DoubleStream.builder();
    double[] units = new double[count * count];
    IntStream.range(0, count).forEach(motion -> units[motion * count + motion] = 1);
    for (int moved = 0; moved < groups.length; moved++) {
      double[] @Nullable [] vectors = new double[degree + 1][];
      vectors[degree] = new double[count * width];
      for (int site = 0; site <= degree; site++) {
        if (sites[site] == moved) {
          double[] vector = new double[count * width];
          for (int motion = 0; motion < count; motion++) {
            move(site, units, motion * count, vector, motion * width);
          }
          vectors[site] = vector;
        }
      }
      Outbox unsent = new Outbox();
      operator.scatter(
          requireNonNull(vectors[degree]), new Inbox(vectors, new int[degree], 0, degree), unsent);
      double[] loads = loadsOfProduct(operator, unsent).values();
      for (int felt = moved; felt < groups.length; felt++) {
        double[] block =
            Arrays.copyOfRange(loads, felt * count * count, (felt + 1) * count * count);
        // A node that very many groups sight, with no row of its own, does not tie them to each
        // other.
        if (Arrays.stream(block).anyMatch(entry -> entry != 0)) {
          keys.add(SparseCholesky.key((int) groups[moved], (int) groups[felt], allGroups));
          Arrays.stream(block).forEach(blocks);
        }
      }
    }
    return new KeyedSums(keys.build().toArray(), blocks.build().toArray());
  }

  private void move(int site, double[] amounts, int first, double[] vector, int at) {
    for (int back = 1; back <= turns; back++) {
      vector[at + width - back] += amounts[first + TURNS[3 - back]];
    }
    double x = levers[3 * site];
    double y = levers[3 * site + 1];
    double z = levers[3 * site + 2];
    vector[at] +=
        free[3 * site] * (amounts[first] - amounts[first + 2] * y + amounts[first + 3] * x);
    vector[at + 1] +=
        free[3 * site + 1] * (amounts[first + 1] + amounts[first + 2] * x + amounts[first + 3] * y);
    if (dimension == 3) {
      vector[at] += free[3 * site] * amounts[first + 6] * z;
      vector[at + 1] -= free[3 * site + 1] * amounts[first + 5] * z;
      vector[at + 2] +=
          free[3 * site + 2]
              * (amounts[first + 4]
                  + amounts[first + 3] * z
                  + amounts[first + 5] * y
                  - amounts[first + 6] * x);
    }
  }

  /** The transpose of {@link #move}, for every column. */
  private void load(int site, double[] forces, int from, int columns, double[] loads, int into) {
    double x = levers[3 * site];
    double y = levers[3 * site + 1];
    double z = levers[3 * site + 2];
    for (int at = from, first = into;
        at < from + columns * width;
        at += width, first += count(dimension)) {
      double alongX = free[3 * site] * forces[at];
      double alongY = free[3 * site + 1] * forces[at + 1];
      for (int back = 1; back <= turns; back++) {
        loads[first + TURNS[3 - back]] += forces[at + width - back];
      }
      loads[first] += alongX;
      loads[first + 1] += alongY;
      loads[first + 2] += x * alongY - y * alongX;
      loads[first + 3] += x * alongX + y * alongY;
      if (dimension == 3) {
        double alongZ = free[3 * site + 2] * forces[at + 2];
        loads[first + 3] += z * alongZ;
        loads[first + 4] += alongZ;
        loads[first + 5] += y * alongZ - z * alongY;
        loads[first + 6] += z * alongX - x * alongZ;
      }
    }
  }
}
