/** Runs a plug-in's method as steps and a script, like one of ours. */
@NullMarked
package org.mixloc.hosted;

import org.jspecify.annotations.NullMarked;
