package org.mixloc.stage.multilateration;

import org.mixloc.protocol.Reduction;

/** How many nodes jumped to a rival place, and how many have one left to try. */
public record Jumps(int made, int waiting) implements Reduction<Jumps> {
  static final Jumps NONE = new Jumps(0, 0);

  @Override
  public Jumps plus(Jumps other) {
    return new Jumps(made + other.made, waiting + other.waiting);
  }
}
