package org.mixloc.constraint;

import java.util.Comparator;
import java.util.List;

/**
 * How many cliques a node looks at, and how many of the best-shaped it keeps. One constraint a node
 * leaves M_ff singular, because groups that meet in a flat face can shear apart; listing every
 * clique explodes with the degree.
 */
public record ConstraintChoice(int examined, int kept) {
  /** The choice of {@code law}, whose rounds grow with the condition number. */
  public static final ConstraintChoice LAW = new ConstraintChoice(48, 24);

  /** The constraints that a node chooses, from its own view and its neighbours' in rising order. */
  public List<DisplacementConstraint> choose(
      LocalView own, List<LocalView> neighbours, int dimension, long seed) {
    CliqueSearch search = new CliqueSearch(own, neighbours, dimension, seed * 31 + own.self());
    List<DisplacementConstraint> found = search.constraints(dimension + 2, examined);
    found.sort(Comparator.comparingDouble(constraint -> -constraint.quality()));
    // Four coplanar or three collinear neighbours help a node that has few full cliques.
    for (int size = dimension + 1; size >= 3 && found.size() < dimension; size--) {
      found.addAll(search.constraints(size, examined));
    }
    return List.copyOf(found.subList(0, Math.min(kept, found.size())));
  }
}
