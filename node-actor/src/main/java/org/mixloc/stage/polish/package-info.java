/**
 * The polish: from the basin of the best fit to its optimum, in the anchors' frame or in the
 * shape's own.
 */
@NullMarked
package org.mixloc.stage.polish;

import org.jspecify.annotations.NullMarked;
