/** A device's socket: Pekko's remoting between equals, under the same TLS rules as a cluster. */
@NullMarked
package org.mixloc.engine.cluster.peer;

import org.jspecify.annotations.NullMarked;
