/** Plots as SVG files that can go into a paper. */
@NullMarked
package org.mixloc.figure;

import org.jspecify.annotations.NullMarked;
