/** Chooses, opens and feeds video and picture encoders. */
@NullMarked
package org.secchi.media.encode;

import org.jspecify.annotations.NullMarked;
