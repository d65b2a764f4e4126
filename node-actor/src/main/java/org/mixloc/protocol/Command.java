package org.mixloc.protocol;

/**
 * What the coordinator tells every node in one round: a step and a few numbers, the same for all.
 *
 * @param step the ordinal of the method's {@link Step}
 * @param reach which nodes take part
 * @param arguments as the step defines them
 */
public record Command(int step, Step.Reach reach, double[] arguments) {
  public static Command of(Step step, double... arguments) {
    return new Command(step.ordinal(), step.reach(), arguments);
  }
}
