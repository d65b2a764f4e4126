/** The method {@code auto}: the order of its stages, and the states between them. */
@NullMarked
package org.mixloc.auto;

import org.jspecify.annotations.NullMarked;
