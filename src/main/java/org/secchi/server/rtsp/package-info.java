/** The play-only RTSP server. */
@NullMarked
package org.secchi.server.rtsp;

import org.jspecify.annotations.NullMarked;
