/**
 * What a network's measurements allow, worked out centrally for {@code check}: which nodes they
 * fix, how precisely, and what to add. It shares no code with the nodes' estimator.
 */
@NullMarked
package org.mixloc.analysis;

import org.jspecify.annotations.NullMarked;
