/** A run in progress, served on loopback: its page, and its metrics for Prometheus. */
@NullMarked
package org.mixloc.watch;

import org.jspecify.annotations.NullMarked;
