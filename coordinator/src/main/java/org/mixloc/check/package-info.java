/**
 * Runs the analysis of {@code check}, with a simulated run where no layout is given, and puts it in
 * words and in JSON.
 */
@NullMarked
package org.mixloc.check;

import org.jspecify.annotations.NullMarked;
