/** Finds plug-ins, on the class path and in the jars that the user names. */
@NullMarked
package org.mixloc.plugin.loading;

import org.jspecify.annotations.NullMarked;
