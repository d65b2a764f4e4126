/** The network as users describe it: nodes, anchors, measurements and who is linked to whom. */
@NullMarked
package org.mixloc.network;

import org.jspecify.annotations.NullMarked;
