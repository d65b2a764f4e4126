/**
 * One node's rows as factors of the network's factor graph: their weights, residuals and
 * derivatives at given estimates, with the node's unknown rotation eliminated.
 */
@NullMarked
package org.mixloc.factor;

import org.jspecify.annotations.NullMarked;
