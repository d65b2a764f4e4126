package org.mixloc.stage.start;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.constraint.ConstraintChoice;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.StepSizes;
import org.mixloc.protocol.Script;
import org.mixloc.stage.Task;
import org.mixloc.state.Show;

/** The start from the displacement constraints, or from springs alone. */
final class LinearScript {
  /**
   * How a linear start ended.
   *
   * @param unplaced the poorly constrained nodes, which it left for a multilateration to place
   */
  record Placed(SolveSummary solve, int unplaced) {}

  /** With this share of the nodes well constrained, the constraints make a sound start. */
  private static final double ENOUGH = 0.9;

  /** The solve stops when its latest steps together move the nodes by this share of a link. */
  private static final double STANDSTILL = 0.03;

  private static final int MAX_ITERATIONS = 1_500;

  private final Task task;
  private int constrained = -1;

  LinearScript(Task task) {
    this.task = task;
  }

  /** Whether nearly every node is in enough cliques. The first call has the nodes choose them. */
  Script<Boolean> hasCliques() {
    ConstraintChoice choice =
        task.isSmall() ? new ConstraintChoice(16, 8) : new ConstraintChoice(4, 4);
    return Script.when(
            constrained < 0,
            () ->
                Script.ask(new LinearNode.Introduce())
                    .thenAsk(new LinearNode.Constrain(choice))
                    .thenAsk(new LinearNode.Assemble())
                    .peek(count -> constrained = count.nodes()))
        .map(unused -> constrained >= ENOUGH * task.freeNodes());
  }

  Script<Placed> place(boolean useConstraints) {
    return (useConstraints ? hasCliques() : Script.done(false))
        .then(
            dropWeak ->
                Script.ask(new Show())
                    .then(() -> Script.exhaust(new LinearNode.Seep()))
                    .thenAsk(new Show())
                    .thenAsk(new LinearNode.Open(useConstraints))
                    .then(() -> iterate(new StepSizes(), new ArrayList<>()))
                    .then(summary -> settle(summary, dropWeak)));
  }

  private Script<SolveSummary> iterate(StepSizes sizes, List<Double> moves) {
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
                  ? Script.done(SolveSummary.of(ended, List.of(sizes), moves.size()))
                  : iterate(sizes, moves);
            });
  }

  private Script<Placed> settle(SolveSummary summary, boolean dropWeak) {
    double jitter = (dropWeak ? 1e-3 : 0.05) * task.typicalLength();
    return Script.ask(new LinearNode.Settle(dropWeak, jitter))
        .map(unused -> new Placed(summary, dropWeak ? task.freeNodes() - constrained : 0));
  }
}
