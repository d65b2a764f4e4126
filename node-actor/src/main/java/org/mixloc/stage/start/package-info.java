/**
 * The start: from no guess to the basin of the best fit, by the paper's constraints or by a
 * multilateration, with repairs and other starts while the fit falls short.
 */
@NullMarked
package org.mixloc.stage.start;

import org.jspecify.annotations.NullMarked;
