/** The commands. */
@NullMarked
package org.secchi.cli;

import org.jspecify.annotations.NullMarked;
