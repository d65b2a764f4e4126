package org.mixloc.stage;

import java.util.function.Predicate;
import org.mixloc.scope.Patches;

/**
 * The strategies among which {@code auto} chooses, and the islands that each suits. An ablation
 * switches them off in turn through {@link AutoOptions#without}.
 */
public enum Strategy {
  /** Starts from the paper's displacement constraints, if most nodes are in cliques. */
  LINEAR_START(task -> task.isWellAnchored()),
  /** Multilaterates in overlapping patches at once, so that rounds do not grow with the width. */
  PATCHES(task -> Patches.suit(task.island(), task.degree())),
  /**
   * Certifies in all patches at once, where anchors spread over more than 22 links, or are far from
   * some nodes.
   */
  PATCH_AUDIT(
      task ->
          task.uses(PATCHES)
              && (!task.isWellAnchored() || task.anchors().extent(0) > 22 * task.typicalLength())),

  /** Lets neighbours with a few places each rule some of them out. */
  PRUNING(task -> true),
  /**
   * Moves groups of nodes as wholes in linear solves. One group alone that is free to move has no
   * stiffness.
   */
  COARSE_CORRECTION(task -> task.census().groups() > (task.isHeld() ? 0 : 1)),
  /** Forces the noise scale down where outliers hide the core of the errors. */
  GRADUATED_LOSS(task -> task.options().robust()),
  /** Regrows the regions that many rows contradict. */
  REPAIR(task -> true),
  /** Starts over while the fit may be a fold. */
  RESTARTS(task -> true),
  /**
   * Opens folds in two more dimensions. It knows only distances, and needs a datum to hold them.
   */
  LIFTING(task -> !task.isAnchorFree() && task.census().isTrilateration()),
  /** Has single nodes try the other places that their own search finds. */
  JUMPS(task -> true),
  /** Regrows together the nodes that have many rejected links. */
  SEAMS(task -> true),

  /** Finds the groups of ranging nodes that can flip. */
  STRESS_TEST(task -> task.census().hasLengths()),
  /** Regrows uncertified regions away from their places. */
  CHALLENGES(task -> true),

  /** Takes the rows of a region that fits like a fold out of the other nodes' fit. */
  DETACHING(task -> true);

  @SuppressWarnings("ImmutableEnumChecker") // The conditions hold no state.
  private final Predicate<Task> condition;

  Strategy(Predicate<Task> condition) {
    this.condition = condition;
  }

  boolean suits(Task task) {
    return condition.test(task);
  }
}
