/** The Java API: choose options, start a run, follow it, and read typed results. */
@NullMarked
package org.mixloc.api;

import org.jspecify.annotations.NullMarked;
