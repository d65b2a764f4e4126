/**
 * What the parts of a tracking run are told at each step: their nodes, feeds, faults and anchors.
 */
@NullMarked
package org.mixloc.runtime.track;

import org.jspecify.annotations.NullMarked;
