package org.mixloc.auto;

import org.mixloc.protocol.Step;

/**
 * The rounds of {@code auto}, by phase. A step's arguments are in brackets, where <i>weighting</i>
 * stands for {@link org.mixloc.fit.Weighting#encode}. A <i>beacon</i> is a node's position, or word
 * that it has none.
 */
public enum AutoStep implements Step {
  /** Count what was measured; see {@link Census}. */
  COUNT(Reach.EVERYONE),
  /** Send a beacon. */
  SHOW(Reach.EVERYONE),
  /** Give the verdict [weighting, {@link Refinement.End}]. */
  CONCLUDE(Reach.EVERYONE),

  /** Linear start: tell the neighbours what was measured. */
  INTRODUCE(Reach.EVERYONE),
  /** Choose cliques and share their constraints [cliques examined, cliques kept]. */
  CONSTRAIN(Reach.EVERYONE),
  /** Build the node's row of the information matrix. Counts the well-constrained free nodes. */
  ASSEMBLE(Reach.EVERYONE),
  /** Take the mean of the neighbours that have a position. Counts the nodes that did. */
  SEEP(Reach.AWAKE),
  /** Start conjugate gradients on the constraints [whether to use them, or only springs]. */
  LINEAR_OPEN(Reach.EVERYONE),
  /** Multiply, with the step of the round before [α, β]. */
  LINEAR_STEP(Reach.EVERYONE),
  /** Move to the solution [whether poorly constrained nodes give up their position, jitter]. */
  LINEAR_SETTLE(Reach.EVERYONE),

  /** Growth: bid to be the seed [salt, which is negative in an audit]. */
  NOMINATE(Reach.EVERYONE),
  /** All but the seed give up their position, anchors too [seed]. */
  PLANT(Reach.EVERYONE),
  /** Send cues to the neighbours that wait for them [weighting, slack, {@link Audience}]. */
  HINT(Reach.AWAKE),
  /** Take a position if the cues allow, or bid to guess one; see {@link Placing}. */
  PLACE(Reach.AWAKE),
  /** Nodes with a few places tell them to the waiting neighbours. */
  OFFER(Reach.AWAKE),
  /** Rule out the places that fit none of a neighbour's. Counts the nodes that ruled any out. */
  PRUNE(Reach.AWAKE),
  /**
   * Sum the pairs of a position and its anchor or, with no anchors, its position before [no
   * anchors].
   */
  PAIR(Reach.EVERYONE),
  /** Map the positions of the nodes that may move, and pin the anchors [similarity]. */
  TRANSFORM(Reach.EVERYONE),

  /** Refinement: linearise, and send each neighbour its gradient and block [weighting]. */
  LINEARISE(Reach.AWAKE),
  /** The same again, where no node has moved [weighting]. */
  REWEIGH(Reach.AWAKE),
  /** Start conjugate gradients on the gradient [damping]; see {@link Refinement} for the tally. */
  OPEN(Reach.AWAKE),
  /** Multiply by the node's rows, and send each neighbour its share [columns]. */
  PRODUCT(Reach.AWAKE),
  /** Take a step of conjugate gradients [α and β of each column, then any modes' weights]. */
  ADVANCE(Reach.AWAKE),
  /** Before the first product: send the node's displacement in each affine mode. */
  MODES_SHOW(Reach.EVERYONE),
  /** Multiply the modes by the node's rows. */
  MODES_PRODUCT(Reach.EVERYONE),
  /** Keep their images, and sum their stiffness. */
  MODES_GATHER(Reach.EVERYONE),
  /** Open conjugate gradients again, now with the modes. */
  MODES_OPEN(Reach.EVERYONE),
  /** Move by a share of the solution, and send a beacon [share]. */
  MOVE(Reach.AWAKE),

  /** Trial: remember the positions, and free a region [{@link Region}, share spared, salt]. */
  OPEN_TRIAL(Reach.EVERYONE),
  /** The region's neighbours join it [whether they give up their position too]. */
  WIDEN(Reach.EVERYONE),
  /** Jump to a rival place, if a search finds one [typical length]. Counts the nodes that did. */
  PROPOSE(Reach.AWAKE),
  /** Find what moved, and what that cost [weighting]. Counts the nodes that moved. */
  DIFFER(Reach.EVERYONE),
  /** Join moved nodes into clusters, each with a tree. Counts the changes. */
  LINK(Reach.AWAKE),
  /** Start adding costs up each tree [a point on the anchors' plane, its normal]. */
  GATHER(Reach.EVERYONE),
  /** Go on adding. Counts the changes. */
  CLIMB(Reach.AWAKE),
  /** Each root decides for its cluster [{@link Doubt}, whether a side is given]. */
  DECIDE(Reach.EVERYONE),
  /** Pass the decision down. Counts the changes. */
  DESCEND(Reach.AWAKE),
  /** Keep the new position or return to the old. Counts the nodes that keep the new one. */
  CLOSE_TRIAL(Reach.EVERYONE),

  /** Uncertainty: perturb the readings at random, and send the forces [columns]. */
  PERTURB(Reach.EVERYONE),
  /** Start conjugate gradients on those forces [columns]. */
  PROBE_OPEN(Reach.AWAKE),
  /** Sum each column's shift, turn and swell. */
  SUM_MODES(Reach.EVERYONE),
  /** Take the sigma from the solutions [columns, then any shift, turn and swell to leave out]. */
  TAKE_SIGMA(Reach.EVERYONE),
  /** Uncertified nodes send a random displacement [columns]. */
  JOLT(Reach.EVERYONE),
  /** Multiply it by the rows. */
  JOLT_PRODUCT(Reach.AWAKE),
  /** Start conjugate gradients that undo as much of it as the readings feel. */
  JOLT_OPEN(Reach.AWAKE),
  /** A node is free if some of it is left. */
  TAKE_FREEDOM(Reach.EVERYONE),

  /** Stress test: perturb the readings, for {@link #PROBE_OPEN} to start a solve. */
  STRESS_PERTURB(Reach.EVERYONE),
  /** Send the solution. */
  STRESS_SHOW(Reach.EVERYONE),
  /** Send each link its stress. */
  STRESS_SHARE(Reach.AWAKE),
  /** Send a random displacement. Counts the nodes that are tested. */
  STRESS_JOLT(Reach.AWAKE),
  /** Multiply by the stress matrix. */
  STRESS_PRODUCT(Reach.AWAKE),
  /** Multiply again, and take a step of conjugate gradients [α and β, except at first]. */
  STRESS_ADVANCE(Reach.AWAKE),
  /** A node is in doubt if some of its displacement is left. */
  STRESS_CLOSE(Reach.EVERYONE),

  /** Audit: only anchors are certified. */
  AUDIT_RESET(Reach.EVERYONE),
  /** Only certified nodes, or only the seed, count as known [seed or −1]. */
  AUDIT_OPEN(Reach.EVERYONE),
  /** Count as known if the cues confirm the position; see {@link Placing}. */
  VOUCH(Reach.AWAKE),
  /** Known nodes tell the waiting neighbours that their rows constrain. */
  QUICK_TELL(Reach.AWAKE),
  /** Count as known if enough rows tie the node to known ones. Counts the nodes that do. */
  QUICK_CONFIRM(Reach.AWAKE),
  /** Sum the positions of the certified nodes that the wave reached. */
  AUDIT_SUM(Reach.EVERYONE),
  /** End the wave [whether it certifies]. Counts the nodes that remain uncertified. */
  AUDIT_CLOSE(Reach.EVERYONE),

  /** Start joining uncertified nodes into regions, with {@link #LINK}. */
  REGION_OPEN(Reach.EVERYONE),
  /** Start counting each region's nodes, with {@link #CLIMB} [{@link Regions.Fit}]. */
  REGION_COUNT(Reach.EVERYONE),
  /** Each root says whether trials can test its region, with {@link #DESCEND}. */
  REGION_JUDGE(Reach.EVERYONE),
  /** Take that answer. Counts the nodes that are left for trials. */
  REGION_CLOSE(Reach.EVERYONE),

  /** With no anchors: sum the positions, for the shape's own frame. */
  SUM_SHAPE(Reach.EVERYONE);

  /** In a tally: what a step counts, where its description says that it does. */
  public static final int COUNTED = 0;

  /** In the tally of {@link #CLOSE_TRIAL}: the nodes whose new position won outright. */
  public static final int IMPROVED = 1;

  /** The nodes that are neither certified nor in doubt. */
  public static final int UNSETTLED = 2;

  /** Who gets cues. */
  public enum Audience {
    /** Neighbours with no position, from all rows. */
    WAITING,
    /** The same, from the rows that were not rejected. */
    AUDITED,
    /** The nodes of the trial's region, from the rows that were not rejected. */
    MOVABLE
  }

  /** Which nodes a trial frees. */
  public enum Region {
    /** All free nodes give up their position. */
    ALL,
    /** Those that many rows contradict do. */
    MISFITS,
    /** Uncertified ones do. */
    UNCERTIFIED,
    /** Uncertified ones may move, but keep their position. */
    UNCERTIFIED_IN_PLACE
  }

  /** What a tie between two sets of positions means. */
  public enum Doubt {
    /** Nothing yet: the trial only looks for a better fit. */
    NONE,
    FLIP,
    MIRROR
  }

  private final Reach reach;

  AutoStep(Reach reach) {
    this.reach = reach;
  }

  @Override
  public Reach reach() {
    return reach;
  }
}
