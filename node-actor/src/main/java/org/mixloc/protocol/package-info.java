/**
 * What goes into and comes out of a node's protocol: plain values, with no actor, clock, thread or
 * I/O.
 */
@NullMarked
package org.mixloc.protocol;

import org.jspecify.annotations.NullMarked;
