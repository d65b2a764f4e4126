/**
 * Small algebra: rotations, principal axes and best-fitting maps. A 2-D problem is a 3-D one with z
 * at zero.
 */
@NullMarked
package org.mixloc.geometry;

import org.jspecify.annotations.NullMarked;
