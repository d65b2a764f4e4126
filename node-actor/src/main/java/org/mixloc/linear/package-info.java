/**
 * Conjugate gradients across the nodes, for any operator and preconditioner. Every solve ends in a
 * summary that says why it stopped.
 */
@NullMarked
package org.mixloc.linear;

import org.jspecify.annotations.NullMarked;
