package org.mixloc.track;

/**
 * All that one node tells another. It replaces every earlier one, so a lost one costs only time.
 *
 * @param tick when it was sent
 * @param pulls what the sender's rows say of the receiver's states: for each step, at its place in
 *     the window, a run of {@link Pull}s
 * @param asks whether the sender's rows name the receiver, so that it needs an answer
 * @param entangled whether those rows also tie the receiver to third nodes
 * @param hints at the place of a receiver that seeks one; else empty
 * @param misfit the mean of fitted minus measured over the sender's last settled ranges to the
 *     receiver; NaN if there are none
 * @param words the numbers that it takes on a wire
 */
public record BeliefMessage(
    int from,
    int to,
    long tick,
    Belief belief,
    double[][] pulls,
    boolean asks,
    boolean entangled,
    double[] hints,
    double misfit,
    int words) {}
