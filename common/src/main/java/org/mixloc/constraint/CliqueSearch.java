package org.mixloc.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Draws cliques at random from one node's neighbourhood, with a bound on the work. */
public final class CliqueSearch {
  /** Members tried for one draw before it gives up. */
  private static final int STEPS_A_DRAW = 200;

  private final LocalView own;
  private final List<LocalView> others;
  private final int dimension;
  private final SplittableRandom random;
  private final BitSet[] linked;
  private int steps;

  /** Searches among the neighbours whose views are given, in rising order. */
  public CliqueSearch(LocalView own, List<LocalView> others, int dimension, long seed) {
    this.own = own;
    this.others = others;
    this.dimension = dimension;
    random = new SplittableRandom(seed);
    linked = new BitSet[others.size()];
    int[] nodes = new int[others.size()];
    Arrays.setAll(nodes, other -> others.get(other).self());
    for (int other = 0; other < nodes.length; other++) {
      LocalView view = others.get(other);
      linked[other] = new BitSet(nodes.length);
      for (int slot = 0, next = 0; slot < view.degree() && next < nodes.length; ) {
        int difference = view.neighbour(slot) - nodes[next];
        if (difference == 0) {
          linked[other].set(next);
        }
        slot += difference <= 0 ? 1 : 0;
        next += difference >= 0 ? 1 : 0;
      }
    }
  }

  /**
   * The constraints of up to {@code wanted} different cliques of {@code size} members, the node
   * itself first in each. The draws go round the neighbours in turn, so that they cover them all.
   */
  public List<DisplacementConstraint> constraints(int size, int wanted) {
    List<DisplacementConstraint> found = new ArrayList<>();
    if (others.size() < size - 1) {
      return found;
    }
    Set<BitSet> seen = new HashSet<>();
    int offset = random.nextInt(others.size());
    int draws = 4 * wanted + others.size();
    int stride = coprimeStride();
    for (int draw = 0; draw < draws && found.size() < wanted; draw++) {
      int first = (int) ((offset + (long) draw * stride) % others.size());
      BitSet chosen = new BitSet(others.size());
      chosen.set(first);
      steps = STEPS_A_DRAW;
      if (extend(chosen, copyOf(linked[first]), size - 2) && seen.add(chosen)) {
        CliqueShape shape = CliqueShape.of(views(chosen, size), dimension);
        DisplacementConstraint constraint = shape == null ? null : shape.constraint();
        if (constraint != null) {
          found.add(constraint);
        }
      }
    }
    return found;
  }

  /** Neighbours with near numbers tend to lie near each other; a long stride spreads the draws. */
  private int coprimeStride() {
    return others.size() % 7 != 0 ? 7 : others.size() % 11 != 0 ? 11 : 1;
  }

  private boolean extend(BitSet chosen, BitSet candidates, int missing) {
    if (missing == 0) {
      return true;
    }
    for (int count = candidates.cardinality(); count >= missing && steps-- > 0; count--) {
      int next = candidates.nextSetBit(0);
      for (int skip = random.nextInt(count); skip > 0; skip--) {
        next = candidates.nextSetBit(next + 1);
      }
      candidates.clear(next);
      BitSet common = copyOf(candidates);
      common.and(linked[next]);
      if (extend(chosen, common, missing - 1)) {
        chosen.set(next);
        return true;
      }
    }
    return false;
  }

  private BitSet copyOf(BitSet members) {
    BitSet copy = new BitSet(others.size());
    copy.or(members);
    return copy;
  }

  private LocalView[] views(BitSet chosen, int size) {
    LocalView[] views = new LocalView[size];
    views[0] = own;
    int other = -1;
    for (int member = 1; member < size; member++) {
      other = chosen.nextSetBit(other + 1);
      views[member] = others.get(other);
    }
    return views;
  }
}
