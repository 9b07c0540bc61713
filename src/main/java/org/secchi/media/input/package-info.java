/** Opens files, streams and devices, and demuxes them into packets. */
@NullMarked
package org.secchi.media.input;

import org.jspecify.annotations.NullMarked;
