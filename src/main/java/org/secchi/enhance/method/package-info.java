/** The list of methods. Each family of them has a package below this one. */
@NullMarked
package org.secchi.enhance.method;

import org.jspecify.annotations.NullMarked;
