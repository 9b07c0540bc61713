/** A served stream: its camera connection, its clock and its packets. */
@NullMarked
package org.secchi.media.live;

import org.jspecify.annotations.NullMarked;
