/** A worker: finding the coordinator, serving one run, and being started as a child process. */
@NullMarked
package org.mixloc.engine.cluster.worker;

import org.jspecify.annotations.NullMarked;
