/** Writes packets and raw frames to files, pipes and connections. */
@NullMarked
package org.secchi.media.mux;

import org.jspecify.annotations.NullMarked;
