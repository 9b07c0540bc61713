/** The default method. */
@NullMarked
package org.secchi.enhance.auto;

import org.jspecify.annotations.NullMarked;
