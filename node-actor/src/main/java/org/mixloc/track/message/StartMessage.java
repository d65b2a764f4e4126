package org.mixloc.track.message;

import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;
import org.mixloc.protocol.Reduction;
import org.mixloc.protocol.Step;
import org.mixloc.scope.Conclusion;

/** What the members of a group say while they start together. None of it holds a row. */
public sealed interface StartMessage extends Letter.Content {
  Wave wave();

  /** Asks a neighbour to join. */
  record Invite(Wave wave) implements StartMessage {}

  /** The answer to that. */
  record Reply(Wave wave, Role role) implements StartMessage {}

  /** What a node becomes to one that invited it. */
  enum Role {
    CHILD,
    PEER,
    ABSENT
  }

  /**
   * Goes up the tree once all below have answered.
   *
   * @param free how many of those nodes seek their place
   * @param place that of any of the others
   */
  record Echo(Wave wave, int size, int free, @Nullable Point place) implements StartMessage {}

  /** Goes down the tree, and gives a node its number and the origin of the coordinates. */
  record Enrol(Wave wave, int number, Point origin) implements StartMessage {}

  /** Goes down the tree, and has every member take a step of the script. */
  record Command(Wave wave, Step<?, ?> step) implements StartMessage {}

  /** What a member sends a neighbour in a round; in round 0, its number. */
  record Words(Wave wave, int round, double @Nullable [] words) implements StartMessage {}

  /** Goes up the tree: what the members below add up to in a round. */
  record Total(Wave wave, Reduction<?> sum) implements StartMessage {}

  /** Goes down the tree at the end, with what was found of the group; null if it gave up. */
  record Dismiss(Wave wave, @Nullable Conclusion conclusion) implements StartMessage {}
}
