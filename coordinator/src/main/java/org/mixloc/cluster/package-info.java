/**
 * A run on a Pekko Cluster: the coordinator's crew of workers, and the placing and failover of
 * parts.
 */
@NullMarked
package org.mixloc.cluster;

import org.jspecify.annotations.NullMarked;
