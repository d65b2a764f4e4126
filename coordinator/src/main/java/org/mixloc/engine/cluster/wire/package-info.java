/**
 * What travels between JVMs: the messages, their binary form, and the flow control that carries
 * them.
 */
@NullMarked
package org.mixloc.engine.cluster.wire;

import org.jspecify.annotations.NullMarked;
