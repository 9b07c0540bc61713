/** The times of a recording whose container gives none, or whose timestamps restart. */
@NullMarked
package org.secchi.media.timing;

import org.jspecify.annotations.NullMarked;
