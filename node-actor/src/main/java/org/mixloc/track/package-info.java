/**
 * A node that follows its own place through time. It is a plain state machine: readings and letters
 * go in, and letters and estimates come out.
 */
@NullMarked
package org.mixloc.track;

import org.jspecify.annotations.NullMarked;
