/** Mutual TLS between the JVMs of a cluster, and the making of its certificates. */
@NullMarked
package org.mixloc.engine.cluster.tls;

import org.jspecify.annotations.NullMarked;
