package org.mixloc.stage.start;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.linear.StepSizes;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.Show;

/** The start from the displacement constraints. */
final class LinearScript {
  /** With this share of the nodes well constrained, the constraints make a sound start. */
  private static final double ENOUGH = 0.9;

  /** The solve stops when its latest steps together move the nodes by this share of a link. */
  private static final double STANDSTILL = 0.03;

  private static final int MAX_ITERATIONS = 1_500;

  /** How many cliques a node draws, and how many of them it keeps. */
  private static final ConstraintChoice CLIQUES = new ConstraintChoice(8, 4);

  private LinearScript() {}

  /**
   * Places the nodes, and gives the number of poorly constrained ones that it left out. It gives
   * nothing if cliques are too few, or if the solve did not end, since its result may be folded.
   */
  static Script<OptionalInt> run(Task task) {
    return Script.ask(new LinearNode.Introduce())
        .thenAsk(new LinearNode.Constrain(CLIQUES))
        .thenAsk(new LinearNode.Assemble())
        .then(
            constrained ->
                constrained.nodes() < ENOUGH * task.freeNodes()
                    ? Script.done(OptionalInt.empty())
                    : solve(task)
                        .map(
                            solved ->
                                solved
                                    ? OptionalInt.of(task.freeNodes() - constrained.nodes())
                                    : OptionalInt.empty()));
  }

  private static Script<Boolean> solve(Task task) {
    return Script.ask(new Show())
        .then(() -> Script.exhaust(new LinearNode.Seep()))
        .thenAsk(new Show())
        .thenAsk(new LinearNode.Open())
        .then(() -> iterate(task, new StepSizes(), new ArrayList<>()))
        .then(
            solved ->
                Script.ask(new LinearNode.Settle(task.typicalLength())).map(unused -> solved));
  }

  private static Script<Boolean> iterate(Task task, StepSizes sizes, List<Double> moves) {
    return Script.ask(new LinearNode.Iterate(sizes.alpha(), sizes.beta()))
        .then(
            energies -> {
              int iteration = moves.size();
              sizes.next(energies.residual(), energies.product());
              moves.add(Math.sqrt(energies.squaredMoves() / task.freeNodes()));
              double recent =
                  moves.subList(Math.max(0, iteration - 3 - iteration / 10), moves.size()).stream()
                      .mapToDouble(move -> move / task.typicalLength())
                      .sum();
              task.journal().residual(iteration == 0 ? Double.NaN : recent);
              boolean ended = sizes.alpha() == 0 || (iteration > 5 && recent < STANDSTILL);
              return ended || moves.size() == MAX_ITERATIONS
                  ? Script.done(ended && !sizes.hasBrokenDown())
                  : iterate(task, sizes, moves);
            });
  }
}
