package org.mixloc.script.auto;

import java.util.ArrayList;
import java.util.List;
import org.mixloc.auto.AutoStep;
import org.mixloc.auto.LinearStart;
import org.mixloc.protocol.Tally;
import org.mixloc.rounds.Rounds;

/** The start from the displacement constraints, or from springs alone. */
final class LinearStarter {
  /** With this share of the nodes well constrained, the constraints make a sound start. */
  private static final double ENOUGH = 0.9;

  /** The solve stops when its latest steps together move the nodes by this share of a link. */
  private static final double STANDSTILL = 0.03;

  private static final int MAX_ITERATIONS = 1_500;

  private final Problem problem;
  private final Rounds rounds;
  private int constrained = -1;

  LinearStarter(Problem problem) {
    this.problem = problem;
    rounds = problem.rounds();
  }

  /** Whether nearly every node is in enough cliques. The first call has the nodes choose them. */
  boolean hasCliques() {
    if (constrained < 0) {
      rounds.run(AutoStep.INTRODUCE);
      rounds.run(AutoStep.CONSTRAIN, problem.isSmall() ? 16 : 4, problem.isSmall() ? 8 : 4);
      constrained = rounds.run(AutoStep.ASSEMBLE).count(AutoStep.COUNTED);
    }
    return constrained >= ENOUGH * problem.freeNodes();
  }

  /** Places the nodes, and says how many poorly constrained ones it left for a wave to place. */
  int place(boolean useConstraints) {
    boolean dropWeak = useConstraints && hasCliques();
    rounds.run(AutoStep.SHOW);
    problem.repeat(AutoStep.SEEP);
    rounds.run(AutoStep.SHOW);
    rounds.run(AutoStep.LINEAR_OPEN, useConstraints ? 1 : 0);
    StepSizes sizes = new StepSizes();
    List<Double> moves = new ArrayList<>();
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      Tally tally = rounds.run(AutoStep.LINEAR_STEP, sizes.alpha(), sizes.beta());
      sizes.next(tally.sum(LinearStart.RESIDUAL_ENERGY), tally.sum(LinearStart.PRODUCT_ENERGY));
      moves.add(Math.sqrt(tally.sum(LinearStart.SQUARED_MOVES) / problem.freeNodes()));
      double recent =
          moves.subList(Math.max(0, iteration - 3 - iteration / 10), moves.size()).stream()
              .mapToDouble(move -> move / problem.typicalLength())
              .sum();
      rounds.residual(iteration == 0 ? Double.NaN : recent);
      if (sizes.alpha() == 0 || (iteration > 5 && recent < STANDSTILL)) {
        break;
      }
    }
    double jitter = (dropWeak ? 1e-3 : 0.05) * problem.typicalLength();
    rounds.run(AutoStep.LINEAR_SETTLE, dropWeak ? 1 : 0, jitter);
    return dropWeak ? problem.freeNodes() - constrained : 0;
  }
}
