/** The filter that takes out marine snow. */
@NullMarked
package org.secchi.enhance.snow;

import org.jspecify.annotations.NullMarked;
