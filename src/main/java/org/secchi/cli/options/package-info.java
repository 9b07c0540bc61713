/** The command line's flags, and the settings file, whose keys have the same names. */
@NullMarked
package org.secchi.cli.options;

import org.jspecify.annotations.NullMarked;
