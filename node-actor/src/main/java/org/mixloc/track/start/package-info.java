/**
 * The start of a group in which no node can place itself. Its members elect a leader, which runs
 * the script of {@code auto} on them and sees only sums.
 */
@NullMarked
package org.mixloc.track.start;

import org.jspecify.annotations.NullMarked;
