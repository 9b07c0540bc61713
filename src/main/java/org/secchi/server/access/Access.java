package org.secchi.server.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who is let in.
 *
 * @param password null where none is asked for
 * @param hosts the names besides its addresses under which a service without a password answers a browser
 */
public record Access(@Nullable Password password, Set<String> hosts, Limits limits) {}
