/** Refinement: Levenberg–Marquardt on the raw rows, with the noise estimated as it goes. */
@NullMarked
package org.mixloc.stage.refine;

import org.jspecify.annotations.NullMarked;
