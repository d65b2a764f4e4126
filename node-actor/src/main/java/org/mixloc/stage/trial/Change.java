package org.mixloc.stage.trial;

import org.mixloc.protocol.Reduction;

/**
 * What a trial changed.
 *
 * @param adopted the nodes that took a new position
 * @param improved those of them whose new position won outright
 * @param unsettled the nodes that are neither certified nor in doubt
 * @param gain in χ², of the regions that took new positions
 */
public record Change(int adopted, int improved, int unsettled, double gain)
    implements Reduction<Change> {
  static final Change NONE = new Change(0, 0, 0, 0);

  @Override
  public Change plus(Change other) {
    return new Change(
        adopted + other.adopted,
        improved + other.improved,
        unsettled + other.unsettled,
        gain + other.gain);
  }

  Change leaving(int stillUnsettled) {
    return new Change(adopted, improved, stillUnsettled, gain);
  }
}
