/**
 * What ties a shape to the anchors' axes: laying it there, its other places, and a free network's
 * datum.
 */
@NullMarked
package org.mixloc.stage.datum;

import org.jspecify.annotations.NullMarked;
