/**
 * A tracking node's rows and neighbours: what it remembers of each, and each row as a factor whose
 * other ends are known.
 */
@NullMarked
package org.mixloc.track.sighting;

import org.jspecify.annotations.NullMarked;
