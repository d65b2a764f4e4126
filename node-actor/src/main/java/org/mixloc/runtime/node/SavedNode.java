package org.mixloc.runtime.node;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * What is kept of a node outside it.
 *
 * @param position its estimate, relative to the run's origin
 * @param words what its program saved at a milestone; none if only the position still holds
 */
public record SavedNode(int node, @Nullable Point position, double[] words) {
  private static final double[] NO_WORDS = {};

  /** A position that is no more than a guess. */
  public static SavedNode guess(int node, @Nullable Point position) {
    return new SavedNode(node, position, NO_WORDS);
  }
}
