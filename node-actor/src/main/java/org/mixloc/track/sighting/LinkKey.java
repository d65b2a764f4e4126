package org.mixloc.track.sighting;

import org.mixloc.factor.Weighting;

/** The rows of one kind between the same nodes, whose errors may persist from one to the next. */
public record LinkKey(int group, String from, String to, String to2, String setup) {
  /** As a warning calls them. */
  public String describe() {
    String targets = to.isEmpty() ? "" : " to " + to + (to2.isEmpty() ? "" : " and " + to2);
    return "the " + Weighting.modelOf(group).label() + " from " + from + targets;
  }

  /** The same from its other end. */
  public LinkKey reversed() {
    return new LinkKey(group, to, from, to2, setup);
  }
}
