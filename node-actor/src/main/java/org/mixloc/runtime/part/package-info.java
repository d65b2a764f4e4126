/**
 * A part: the host of a connected group of nodes. It hands each node its mail as one envelope and
 * reports their sums.
 */
@NullMarked
package org.mixloc.runtime.part;

import org.jspecify.annotations.NullMarked;
