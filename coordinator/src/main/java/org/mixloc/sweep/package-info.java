/** Experiments: a grid of settings read from a file, run through the Java API, one row a run. */
@NullMarked
package org.mixloc.sweep;

import org.jspecify.annotations.NullMarked;
