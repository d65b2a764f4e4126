/** The binary form of records, derived from their declarations, for messages and checkpoints. */
@NullMarked
package org.mixloc.wire;

import org.jspecify.annotations.NullMarked;
