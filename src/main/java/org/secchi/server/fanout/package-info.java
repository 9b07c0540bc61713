/** Hands a feed's packets to viewers and pushes, each through its own bounded queue. */
@NullMarked
package org.secchi.server.fanout;

import org.jspecify.annotations.NullMarked;
