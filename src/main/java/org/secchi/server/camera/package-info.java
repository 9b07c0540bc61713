/** Keeps each camera connected and enhanced, and shows NO SIGNAL while it is away. */
@NullMarked
package org.secchi.server.camera;

import org.jspecify.annotations.NullMarked;
