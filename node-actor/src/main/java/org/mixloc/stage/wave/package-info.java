/**
 * A wave: known nodes send cues, and a node that they fix joins them. It grows a start, regrows a
 * trial's region, and over finished positions it certifies.
 */
@NullMarked
package org.mixloc.stage.wave;

import org.jspecify.annotations.NullMarked;
