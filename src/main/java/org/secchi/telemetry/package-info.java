/** The per-frame record, its JSON and CSV forms, and its place in H.264 and H.265 streams. */
@NullMarked
package org.secchi.telemetry;

import org.jspecify.annotations.NullMarked;
