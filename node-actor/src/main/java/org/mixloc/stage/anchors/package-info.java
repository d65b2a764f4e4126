/**
 * The test of the anchors: whether the rows fit far better with one of them elsewhere, or with two
 * of them swapped.
 */
@NullMarked
package org.mixloc.stage.anchors;

import org.jspecify.annotations.NullMarked;
