/**
 * The paper's theory of localizability, on the displacement constraints that {@code law} uses: its
 * assumptions, rigidity, information matrix and error bound.
 */
@NullMarked
package org.mixloc.analysis.theory;

import org.jspecify.annotations.NullMarked;
