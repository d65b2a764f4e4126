/**
 * The last stage: each node gives its verdict, and the coordinator says what the residuals showed
 * of the noise.
 */
@NullMarked
package org.mixloc.stage.conclude;

import org.jspecify.annotations.NullMarked;
