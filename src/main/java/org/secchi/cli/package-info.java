/** The entry point of the command line. */
@NullMarked
package org.secchi.cli;

import org.jspecify.annotations.NullMarked;
