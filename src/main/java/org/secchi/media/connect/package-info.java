/** Reaches a source on a network. Where the usual way fails it tries the next, and otherwise names the real cause. */
@NullMarked
package org.secchi.media.connect;

import org.jspecify.annotations.NullMarked;
