/** The thin Pekko actors around a node and around a part. They route; the plain classes compute. */
@NullMarked
package org.mixloc.runtime.actor;

import org.jspecify.annotations.NullMarked;
