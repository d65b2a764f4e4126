/** The simulator: the same parts and nodes on one thread, under a virtual clock. */
@NullMarked
package org.mixloc.engine.sim;

import org.jspecify.annotations.NullMarked;
