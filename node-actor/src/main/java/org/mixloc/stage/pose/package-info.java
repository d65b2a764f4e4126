/**
 * Bodies that poses join into chains: their shapes from no guess, how they are laid among the other
 * nodes, and whether they could lie in another way.
 */
@NullMarked
package org.mixloc.stage.pose;

import org.jspecify.annotations.NullMarked;
