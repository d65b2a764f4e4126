/**
 * Turns whatever holds a table (a file, a pipe, gzip, a workbook, a radio's log) into text that is
 * within our limits and can be read more than once.
 */
@NullMarked
package org.mixloc.files.source;

import org.jspecify.annotations.NullMarked;
