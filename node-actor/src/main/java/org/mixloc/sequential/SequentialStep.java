package org.mixloc.sequential;

import org.mixloc.protocol.Step;

/** The rounds of {@code sequential}, in order. */
public enum SequentialStep implements Step {
  /** Tell the neighbours what was measured. */
  INTRODUCE(Reach.EVERYONE),
  /** Keep what the neighbours told; anchors among them are the first localized ones. */
  LISTEN(Reach.EVERYONE),
  /** Try to become localized, and announce it. Repeats until no node is active. */
  SPREAD(Reach.AWAKE),
  CONCLUDE(Reach.EVERYONE);

  /** In the tally of {@link #SPREAD}: nodes that became localized or wait for a better group. */
  public static final int ACTIVE = 0;

  private final Reach reach;

  SequentialStep(Reach reach) {
    this.reach = reach;
  }

  @Override
  public Reach reach() {
    return reach;
  }
}
