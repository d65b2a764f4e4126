package org.mixloc.law;

import org.mixloc.protocol.Step;

/** The rounds of {@code law}, in order. */
public enum LawStep implements Step {
  /** Tell the neighbours what was measured. */
  INTRODUCE(Reach.EVERYONE),
  /** Choose cliques, and tell each one's members its constraint. */
  CONSTRAIN(Reach.EVERYONE),
  /** Draw a first estimate within the given radius of the origin. */
  START(Reach.EVERYONE),
  /** Run freely, and report metrics; a node whose gap is below the given size has settled. */
  RUN(Reach.FREE_RUNNING),
  /** Conclude; a node whose gap is below the given size is localized. With no size, none is. */
  CONCLUDE(Reach.EVERYONE);

  /** In the tally of {@link #CONSTRAIN}: the nodes whose best clique is clearly not flat. */
  public static final int SOLID = 0;

  /** In the tally of {@link #RUN}: the nodes that reported. */
  public static final int NODES = 0;

  /** Their updates so far. */
  public static final int UPDATES = 1;

  /** The nodes that have not settled and whose gap is still closing. */
  public static final int CLOSING = 2;

  /** The sum of the squared gaps of those nodes. */
  public static final int SQUARED_GAPS = 3;

  /** The constraints that were evaluated. */
  public static final int CONSTRAINTS = 4;

  /** The sum of their squared residuals. */
  public static final int SQUARED_RESIDUALS = 5;

  private final Reach reach;

  LawStep(Reach reach) {
    this.reach = reach;
  }

  @Override
  public Reach reach() {
    return reach;
  }
}
