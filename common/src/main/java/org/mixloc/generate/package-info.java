/** Makes networks with a known truth from a recipe and a seed, the same on every machine. */
@NullMarked
package org.mixloc.generate;

import org.jspecify.annotations.NullMarked;
