/**
 * A node that follows its own motion: a short window of its states, kept by beliefs that it
 * exchanges with its neighbours.
 */
@NullMarked
package org.mixloc.track;

import org.jspecify.annotations.NullMarked;
