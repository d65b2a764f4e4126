/** The simulator: the same parts and nodes on one thread, under a virtual clock. */
@NullMarked
package org.mixloc.sim;

import org.jspecify.annotations.NullMarked;
