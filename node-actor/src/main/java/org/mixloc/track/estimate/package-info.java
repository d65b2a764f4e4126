/**
 * A tracking node's estimator: a few hypotheses of where it is, each a filter over its variables,
 * the search that proposes them, and the verdict that they give together.
 */
@NullMarked
package org.mixloc.track.estimate;

import org.jspecify.annotations.NullMarked;
