/**
 * The paper's Algorithm 4 on one node: unlocalized until enough neighbours are localized, then
 * localized for good.
 */
@NullMarked
package org.mixloc.sequential;

import org.jspecify.annotations.NullMarked;
