/**
 * One run from start to result: choosing the engine, recovering from faults, and putting the result
 * together.
 */
@NullMarked
package org.mixloc.run;

import org.jspecify.annotations.NullMarked;
