/**
 * One node's share of the maximum-likelihood problem: its rows' residuals, their Jacobian, and
 * conjugate gradients.
 */
@NullMarked
package org.mixloc.fit;

import org.jspecify.annotations.NullMarked;
