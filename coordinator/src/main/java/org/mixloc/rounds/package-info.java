/** The coordinator's rounds: epochs, injected faults, metrics and the limits on a run. */
@NullMarked
package org.mixloc.rounds;

import org.jspecify.annotations.NullMarked;
