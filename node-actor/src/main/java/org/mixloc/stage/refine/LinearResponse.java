package org.mixloc.stage.refine;

import org.mixloc.linear.ConjugateGradients;
import org.mixloc.linear.Preconditioner;
import org.mixloc.linear.SolveSummary;
import org.mixloc.linear.Tolerance;
import org.mixloc.protocol.Nothing;
import org.mixloc.protocol.Script;
import org.mixloc.state.Show;

/** How a fit would give way to forces, by its undamped normal equations. No node moves. */
public final class LinearResponse {
  private LinearResponse() {}

  /** After a round of beacons, has the nodes set up their undamped normal equations. */
  public static Script<Nothing> lineariseAt(NoiseEstimate noise) {
    return Script.ask(new RefineSteps.Linearise(noise.weighting(true), true))
        .thenAsk(new RefineSteps.Open(0))
        .discard();
  }

  /** Has the nodes show their estimates, and set those equations up again. */
  public static Script<Nothing> relinearise(NoiseEstimate noise) {
    return Script.ask(new Show()).then(() -> lineariseAt(noise));
  }

  /** Solves those equations for the forces that the nodes sent in the round before. */
  public static Script<SolveSummary> solveForForces(
      int columns, Preconditioner preconditioner, Tolerance tolerance) {
    return Script.ask(new RefineSteps.OpenOnForces(NormalEquations.Problem.RESPONSE))
        .then(opened -> ConjugateGradients.solve(opened, columns, preconditioner, tolerance));
  }

  /** The same, as exactly as rounding allows, where the equations may leave some nodes free. */
  public static Script<SolveSummary> solveSingular(int columns, Tolerance tolerance) {
    return Script.ask(new RefineSteps.OpenOnForces(NormalEquations.Problem.NULL_SPACE))
        .then(
            opened ->
                ConjugateGradients.solve(opened, columns, Preconditioner.BLOCK_JACOBI, tolerance));
  }
}
