package org.mixloc.tracking;

import org.mixloc.plan.RunSettings;

/**
 * The user's choices for a tracking run. Times are seconds.
 *
 * @param every between estimates; NaN to follow the readings
 * @param acceleration NaN to have it learnt
 */
public record TrackSettings(RunSettings run, double every, double lag, double acceleration) {}
