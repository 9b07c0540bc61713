/** Who may use the service, and how much of it. */
@NullMarked
package org.secchi.server.access;

import org.jspecify.annotations.NullMarked;
