/** Records feeds in segments, and keeps the folder within its size limit. */
@NullMarked
package org.secchi.server.record;

import org.jspecify.annotations.NullMarked;
