/** Pixel loops, each in a vector form and a scalar form that gives the same bits. The only user of the Vector API. */
@NullMarked
package org.secchi.kernel;

import org.jspecify.annotations.NullMarked;
