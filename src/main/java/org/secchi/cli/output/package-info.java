/** What the commands print: messages, progress and tables. */
@NullMarked
package org.secchi.cli.output;

import org.jspecify.annotations.NullMarked;
