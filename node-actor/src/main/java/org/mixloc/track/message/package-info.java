/**
 * What a tracking node is given, what it tells its neighbours and what it reports. All are records,
 * whose binary form follows from their components.
 */
@NullMarked
package org.mixloc.track.message;

import org.jspecify.annotations.NullMarked;
