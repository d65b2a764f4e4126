/**
 * The one fault model of the simulator, one JVM and a cluster: what can go wrong, and each
 * message's fate.
 */
@NullMarked
package org.mixloc.runtime.fault;

import org.jspecify.annotations.NullMarked;
