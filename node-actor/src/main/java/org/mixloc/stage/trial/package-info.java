/**
 * Trials: some nodes try other positions, and each region that moved keeps whichever fits better,
 * or finds that they tie.
 */
@NullMarked
package org.mixloc.stage.trial;

import org.jspecify.annotations.NullMarked;
