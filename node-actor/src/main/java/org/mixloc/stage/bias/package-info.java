/**
 * Range bias: an offset or a scale that all ranges share, or an offset of each radio. The stage
 * finds which the data show, and fits them.
 */
@NullMarked
package org.mixloc.stage.bias;

import org.jspecify.annotations.NullMarked;
