/**
 * What every JVM of a cluster has: an address, an actor system, a router to the others, and its
 * parts.
 */
@NullMarked
package org.mixloc.engine.cluster.member;

import org.jspecify.annotations.NullMarked;
