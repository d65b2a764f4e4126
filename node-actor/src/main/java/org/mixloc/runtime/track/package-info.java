/**
 * A part of a tracking run, as a plain state machine: its clock, its links with their faults, and
 * its messages.
 */
@NullMarked
package org.mixloc.runtime.track;

import org.jspecify.annotations.NullMarked;
