/**
 * The coordinator's side of {@code auto}: the order of its phases, and their step sizes and
 * stopping rules.
 */
@NullMarked
package org.mixloc.script.auto;

import org.jspecify.annotations.NullMarked;
