/**
 * Linear algebra on a whole network: dense by ND4J or EJML up to a stated size, sparse and
 * iterative above it.
 */
@NullMarked
package org.mixloc.analysis.algebra;

import org.jspecify.annotations.NullMarked;
