/** JSON as the summaries and the pages write it. */
@NullMarked
package org.mixloc.json;

import org.jspecify.annotations.NullMarked;
