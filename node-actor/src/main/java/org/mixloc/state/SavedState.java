package org.mixloc.state;

import org.mixloc.protocol.WordCodec;

/**
 * All that a node carries from one stage to the next, in a form that {@link WordCodec} can write.
 * {@code SavedStateTest} fails if a field is left out.
 */
record SavedState(
    Estimate.Stored estimate, Assessment.Stored assessment, int group, boolean inLine) {}
