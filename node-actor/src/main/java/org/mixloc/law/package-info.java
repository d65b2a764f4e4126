/**
 * The paper's continuous law on one node: gradient flow on the displacement constraints, with no
 * barrier.
 */
@NullMarked
package org.mixloc.law;

import org.jspecify.annotations.NullMarked;
