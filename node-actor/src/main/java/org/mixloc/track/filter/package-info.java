/**
 * The linear algebra of tracking: Gaussians over a node's variables, their motion from step to
 * step, and their smoothing. Nothing here knows what a reading or a neighbour is.
 */
@NullMarked
package org.mixloc.track.filter;

import org.jspecify.annotations.NullMarked;
