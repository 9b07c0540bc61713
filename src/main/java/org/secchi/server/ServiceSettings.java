package org.secchi.server;

import java.net.InetAddress;
import java.util.List;
import org.secchi.server.access.Access;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.record.StorageSettings;

/** The settings that the service starts with. A port of 0 means any free port. */
public record ServiceSettings(
        InetAddress bind,
        int httpPort,
        int rtspPort,
        Access access,
        StorageSettings storage,
        List<StreamSettings> cameras) {}
