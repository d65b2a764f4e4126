/** What a run has saved at its milestones, in memory and as the file of {@code --checkpoint}. */
@NullMarked
package org.mixloc.checkpoint;

import org.jspecify.annotations.NullMarked;
