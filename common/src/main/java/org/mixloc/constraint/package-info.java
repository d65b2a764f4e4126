/**
 * The paper's displacement constraints: from what a few linked nodes measured, in any frames, to
 * one linear equation in their positions.
 */
@NullMarked
package org.mixloc.constraint;

import org.jspecify.annotations.NullMarked;
