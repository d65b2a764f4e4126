/** What the coordinator needs from an engine, and what the engines share. */
@NullMarked
package org.mixloc.engine;

import org.jspecify.annotations.NullMarked;
