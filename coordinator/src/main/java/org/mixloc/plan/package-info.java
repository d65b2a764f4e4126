/** A run's settings, and the cut of its network into parts. */
@NullMarked
package org.mixloc.plan;

import org.jspecify.annotations.NullMarked;
