/** The page, the API and the video socket, on Micronaut. */
@NullMarked
package org.secchi.server.http;

import org.jspecify.annotations.NullMarked;
