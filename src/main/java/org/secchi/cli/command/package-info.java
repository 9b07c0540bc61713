/** One class for each subcommand. */
@NullMarked
package org.secchi.cli.command;

import org.jspecify.annotations.NullMarked;
