package org.secchi.server;

import java.net.InetAddress;
import java.util.List;
import org.secchi.server.access.Access;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.record.StorageSettings;

/** All that the service is told at its start. A port of 0 is any free one. */
public record ServiceSettings(
        InetAddress bind,
        int httpPort,
        int rtspPort,
        Access access,
        StorageSettings storage,
        List<StreamSettings> cameras) {}
