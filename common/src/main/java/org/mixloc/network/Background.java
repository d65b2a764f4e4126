package org.mixloc.network;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** What is known of a network besides its rows and links. Only a fresh copy is ever changed. */
final class Background implements Cloneable {
  Map<Integer, Point> anchors = Map.of();
  Map<Integer, Point> truth = Map.of();
  Map<Integer, Point> guesses = Map.of();

  /** The coordinates that a free network is laid onto. */
  Map<Integer, Point> datum = Map.of();

  /** The nodes whose fixes a cluster's worker holds. */
  Set<Integer> fixedElsewhere = Set.of();

  /** Of every free node. */
  OptionalDouble height = OptionalDouble.empty();

  Earth earth = Earth.FLAT;
  List<String> warnings = List.of();
  Optional<Provenance> provenance = Optional.empty();

  Background changed(Consumer<Background> change) {
    try {
      Background copy = (Background) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
