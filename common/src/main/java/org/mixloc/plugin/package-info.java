/**
 * What a plug-in implements: a kind of measurement, or a method. Like the API, it stays the same
 * from release to release.
 */
@NullMarked
package org.mixloc.plugin;

import org.jspecify.annotations.NullMarked;
