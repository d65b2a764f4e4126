/** The engine that runs all the actors in one JVM. */
@NullMarked
package org.mixloc.engine.local;

import org.jspecify.annotations.NullMarked;
