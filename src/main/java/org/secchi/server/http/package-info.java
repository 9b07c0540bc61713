/** The page, the API and the video socket, on Micronaut. */
// A Micronaut application that uses org.secchi.api must not gain these routes and filters.
@Configuration
@Requires(beans = RouteContext.class)
@NullMarked
package org.secchi.server.http;

import io.micronaut.context.annotation.Configuration;
import io.micronaut.context.annotation.Requires;
import org.jspecify.annotations.NullMarked;
