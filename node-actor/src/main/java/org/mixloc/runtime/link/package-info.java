/** The links between nodes: mailboxes, batches between parts, injected faults and resending. */
@NullMarked
package org.mixloc.runtime.link;

import org.jspecify.annotations.NullMarked;
