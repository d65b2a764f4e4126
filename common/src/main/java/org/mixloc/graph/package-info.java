/**
 * Pose graphs in the text formats of g2o and of PyFactorGraph, which share most of their records.
 */
@NullMarked
package org.mixloc.graph;

import org.jspecify.annotations.NullMarked;
