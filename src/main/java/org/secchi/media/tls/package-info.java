/** TLS as a client: whom to trust, and the relays through which FFmpeg reaches a server that has been verified. */
@NullMarked
package org.secchi.media.tls;

import org.jspecify.annotations.NullMarked;
