/**
 * The coordinator's side of each method: which step comes next and when to stop, decided from sums
 * alone.
 */
@NullMarked
package org.mixloc.script;

import org.jspecify.annotations.NullMarked;
