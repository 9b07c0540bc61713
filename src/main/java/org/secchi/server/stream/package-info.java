/** Keeps each camera's stream alive, and hands it to viewers, recordings and other servers. */
@NullMarked
package org.secchi.server.stream;

import org.jspecify.annotations.NullMarked;
