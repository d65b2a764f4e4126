/**
 * Placing one node from neighbours that have a position: their readings as loci, and a search for
 * every place that fits.
 */
@NullMarked
package org.mixloc.place;

import org.jspecify.annotations.NullMarked;
