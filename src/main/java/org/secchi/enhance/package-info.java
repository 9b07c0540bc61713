/** The methods, the grades that they fit to a frame, and the smoothing of grades over time. */
@NullMarked
package org.secchi.enhance;

import org.jspecify.annotations.NullMarked;
