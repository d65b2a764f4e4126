/**
 * The method {@code auto} on one node: a class for each phase, around the state that they share.
 */
@NullMarked
package org.mixloc.auto;

import org.jspecify.annotations.NullMarked;
