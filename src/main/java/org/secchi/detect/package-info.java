/** The small-target detector, its tracker, and its scoring against masks. */
@NullMarked
package org.secchi.detect;

import org.jspecify.annotations.NullMarked;
