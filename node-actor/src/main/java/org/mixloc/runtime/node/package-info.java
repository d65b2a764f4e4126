/** One node as a plain state machine, which an actor or the simulator drives with envelopes. */
@NullMarked
package org.mixloc.runtime.node;

import org.jspecify.annotations.NullMarked;
