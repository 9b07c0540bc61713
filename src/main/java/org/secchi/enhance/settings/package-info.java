/** The table of picture settings, and the values that are in force. */
@NullMarked
package org.secchi.enhance.settings;

import org.jspecify.annotations.NullMarked;
