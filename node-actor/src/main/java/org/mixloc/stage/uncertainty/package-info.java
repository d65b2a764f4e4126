/** Uncertainty: each node's predicted error, its neighbours' included. */
@NullMarked
package org.mixloc.stage.uncertainty;

import org.jspecify.annotations.NullMarked;
