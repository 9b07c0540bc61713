/** Flags, and the settings file whose keys they are. */
@NullMarked
package org.secchi.cli.options;

import org.jspecify.annotations.NullMarked;
