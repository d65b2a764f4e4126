/** Pages that show a run or a sweep: each one file, with its data, style and scripts inlined. */
@NullMarked
package org.mixloc.report;

import org.jspecify.annotations.NullMarked;
