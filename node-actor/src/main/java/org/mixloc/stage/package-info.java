/**
 * What the stages of {@code auto} share. Each package below holds both halves of one phase: a
 * {@code Script} class for the coordinator, and the steps that nodes take.
 */
@NullMarked
package org.mixloc.stage;

import org.jspecify.annotations.NullMarked;
