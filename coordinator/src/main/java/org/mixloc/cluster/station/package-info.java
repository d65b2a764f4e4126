/**
 * What every JVM of a cluster has: an address, an actor system, a post to the others, and its
 * parts.
 */
@NullMarked
package org.mixloc.cluster.station;

import org.jspecify.annotations.NullMarked;
