/**
 * A log of moving nodes, wherever it comes from: its readings moment by moment, and the known paths
 * beside them.
 */
@NullMarked
package org.mixloc.log;

import org.jspecify.annotations.NullMarked;
