/**
 * The coordinator of a tracking run. It cuts readings into steps, feeds them to the parts, and
 * collects the estimates.
 */
@NullMarked
package org.mixloc.tracking;

import org.jspecify.annotations.NullMarked;
