package org.mixloc.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mixloc.protocol.Script;

/**
 * The coordinator's half of preconditioned conjugate gradients, for one or more right sides at
 * once. This is the form of Chronopoulos and Gear, which multiplies the preconditioned residual, so
 * an iteration needs step sizes only once. {@link KrylovNode} is the other half.
 */
public final class ConjugateGradients {
  /**
   * Where the preconditioner is exact, r · z falls by this much more than was asked for, at once.
   */
  private static final double SOLVED = 1e-8;

  private final Preconditioner preconditioner;
  private double firstEnergy;
  private final Tolerance tolerance;
  private final List<StepSizes> columns;
  private int iterations;

  private ConjugateGradients(int columns, Preconditioner preconditioner, Tolerance tolerance) {
    this.columns = Stream.generate(StepSizes::new).limit(columns).toList();
    this.preconditioner = preconditioner;
    this.tolerance = tolerance;
  }

  /** Solves the system that the nodes opened in the round before, with these sums. */
  public static Script<SolveSummary> solve(
      ResidualSums opened, int columns, Preconditioner preconditioner, Tolerance tolerance) {
    return preconditioner
        .prepare(opened)
        .then(sums -> new ConjugateGradients(columns, preconditioner, tolerance).iterate(sums));
  }

  private static double total(ResidualSums residual) {
    return Arrays.stream(residual.energies()).sum();
  }

  private Script<SolveSummary> iterate(ResidualSums residual) {
    firstEnergy = iterations == 0 ? total(residual) : firstEnergy;
    return Script.ask(new KrylovNode.Multiply(columns.size()))
        .then(product -> Script.ask(advance(residual, product)))
        .then(next -> judge(next));
  }

  private KrylovNode.Advance advance(ResidualSums residual, KrylovNode.Curvatures product) {
    List<KrylovNode.Stride> strides = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      StepSizes sizes = columns.get(column);
      sizes.next(
          ResidualSums.at(residual.energies(), column),
          ResidualSums.at(product.byColumn(), column));
      strides.add(new KrylovNode.Stride(sizes.alpha(), sizes.beta()));
    }
    return new KrylovNode.Advance(strides, preconditioner.advance(columns, product.loads()));
  }

  private Script<SolveSummary> judge(ResidualSums residual) {
    double gain = 0;
    double recent = 0;
    for (int column = 0; column < columns.size(); column++) {
      StepSizes sizes = columns.get(column);
      gain += sizes.gain() / columns.size();
      recent += sizes.recentGain(ResidualSums.at(residual.energies(), column)) / columns.size();
    }
    iterations++;
    boolean ended =
        !(recent > tolerance.relative() * gain)
            || (recent <= tolerance.absolute() && iterations > 3)
            || total(residual) <= SOLVED * tolerance.relative() * firstEnergy;
    return ended || iterations == tolerance.iterations()
        ? Script.done(SolveSummary.of(ended, columns, iterations))
        : iterate(residual);
  }
}
