/**
 * The engine on a Pekko Cluster: which workers are members, and the placing and failover of parts.
 */
@NullMarked
package org.mixloc.engine.cluster;

import org.jspecify.annotations.NullMarked;
