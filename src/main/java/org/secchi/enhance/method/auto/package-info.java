/** The default method. */
@NullMarked
package org.secchi.enhance.method.auto;

import org.jspecify.annotations.NullMarked;
