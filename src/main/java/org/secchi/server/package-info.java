/** The live service: its settings, its start and its end. */
@NullMarked
package org.secchi.server;

import org.jspecify.annotations.NullMarked;
