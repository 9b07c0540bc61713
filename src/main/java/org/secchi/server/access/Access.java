package org.secchi.server.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may use the service.
 *
 * @param password null if none is required
 * @param hosts the host names, besides its addresses, under which a service without a password answers a browser
 */
public record Access(@Nullable Password password, Set<String> hosts, Limits limits) {}
