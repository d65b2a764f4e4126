/**
 * The ways in which a node can end, and every threshold that decides between them. {@code solve}
 * and {@code check} share both.
 */
@NullMarked
package org.mixloc.verdict;

import org.jspecify.annotations.NullMarked;
