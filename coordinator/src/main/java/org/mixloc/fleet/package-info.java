/**
 * What the coordinator needs from an engine, and the engine that runs all the actors in one JVM.
 */
@NullMarked
package org.mixloc.fleet;

import org.jspecify.annotations.NullMarked;
