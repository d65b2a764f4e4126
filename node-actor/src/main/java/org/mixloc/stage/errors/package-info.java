/**
 * Learning the errors: whether they are clean, heavy-tailed or one-sided, and how wide their normal
 * core is.
 */
@NullMarked
package org.mixloc.stage.errors;

import org.jspecify.annotations.NullMarked;
