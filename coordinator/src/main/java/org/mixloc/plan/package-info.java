/** The layout of a run: the graph cut into parts, and the seed that each part starts from. */
@NullMarked
package org.mixloc.plan;

import org.jspecify.annotations.NullMarked;
