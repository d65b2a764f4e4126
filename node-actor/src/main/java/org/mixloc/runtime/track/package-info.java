/**
 * Runs a share of a tracking run's nodes through a step, and carries their letters on the log's
 * clock. The engines drive it as they drive a part of a solve.
 */
@NullMarked
package org.mixloc.runtime.track;

import org.jspecify.annotations.NullMarked;
