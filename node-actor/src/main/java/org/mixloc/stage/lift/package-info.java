/**
 * Lifting: ranging nodes look for their places in two more dimensions, where a fold can open, and
 * then come down.
 */
@NullMarked
package org.mixloc.stage.lift;

import org.jspecify.annotations.NullMarked;
