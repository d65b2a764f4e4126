/**
 * Over which nodes a sum is taken and a decision holds: an island, through the coordinator, or a
 * region, along a tree of its own nodes. All scopes work at once.
 */
@NullMarked
package org.mixloc.scope;

import org.jspecify.annotations.NullMarked;
