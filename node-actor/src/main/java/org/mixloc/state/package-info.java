/**
 * What a node holds under {@code auto}: its unknowns, its assessment, what it has heard of its
 * neighbours, and each stage's workspace.
 */
@NullMarked
package org.mixloc.state;

import org.jspecify.annotations.NullMarked;
