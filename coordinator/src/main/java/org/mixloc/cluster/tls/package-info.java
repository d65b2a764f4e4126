/** Mutual TLS between the JVMs of a cluster, and the making of its certificates. */
@NullMarked
package org.mixloc.cluster.tls;

import org.jspecify.annotations.NullMarked;
