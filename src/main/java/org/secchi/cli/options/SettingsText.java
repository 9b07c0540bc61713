package org.secchi.cli.options;

import static org.secchi.enhance.settings.SettingTable.DETECT;

import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.secchi.enhance.settings.Setting;
import org.secchi.enhance.settings.SettingTable;
import org.secchi.enhance.settings.Settings;
import org.secchi.media.Address;
import org.secchi.media.encode.EncoderSettings;
import org.secchi.media.tls.Trust;
import org.secchi.server.ServiceSettings;
import org.secchi.server.access.Access;
import org.secchi.server.access.TlsIdentity;
import org.secchi.server.camera.StreamSettings;
import org.secchi.server.record.StorageSettings;

/** Prints the effective settings for {@code serve --check}, without passwords. */
public final class SettingsText {
    private final StringBuilder text = new StringBuilder();
    private String indent = "";

    private SettingsText() {}

    public static String of(ServiceSettings settings) {
        SettingsText lines = new SettingsText();
        lines.service(settings);
        settings.cameras().forEach(lines::camera);
        return lines.text.toString();
    }

    private void service(ServiceSettings settings) {
        Access access = settings.access();
        StorageSettings storage = settings.storage();
        line("bind", settings.bind().getHostAddress());
        line("http-port", settings.httpPort());
        line("rtsp-port", settings.rtspPort());
        text.append(access.password() == null ? "# SECCHI_PASSWORD is not set\n" : "# SECCHI_PASSWORD is set\n");
        line("host", access.hosts().stream().sorted().toList());
        TlsIdentity tls = access.tls();
        if (tls != null) {
            line("tls-cert", tls.certificateFile());
            line("tls-key", tls.keyFile());
        }
        line("max-viewers", access.limits().viewers());
        line("idle-timeout", access.limits().idle());
        line("record", storage.folder());
        line("record-on-request", !storage.fromStart());
        line("record-limit", storage.limit().isPresent() ? storage.limit().getAsLong() / 1e9 + "GB" : null);
        text.append("cameras:\n");
    }

    private void camera(StreamSettings camera) {
        text.append("  ").append(camera.name()).append(":\n");
        indent = "    ";
        Settings picture = camera.picture();
        EncoderSettings encoding = camera.encoding();
        line("source", camera.source());
        line("push", camera.pushes().stream().map(Address.Url::origin).toList());
        Stream.concat(Stream.of(camera.source()), camera.pushes().stream())
                .flatMap(address -> address instanceof Address.Url url ? Stream.of(url.trust()) : Stream.of())
                .findFirst()
                .ifPresent(trust -> {
                    line(
                            "trust",
                            trust.entries().stream().map(Trust.Entry::name).toList());
                    line("insecure", trust.insecure() ? true : null);
                });
        line("rtsp-transport", camera.transport());
        line("stall-timeout", camera.stallTimeout());
        for (Setting<?> setting : SettingTable.all()) {
            // The detector's own settings apply only while it is on.
            boolean applies =
                    setting.group() != Setting.Group.DETECTOR || setting.equals(DETECT) || picture.get(DETECT);
            if (picture.isLeftToMethod(setting)) {
                text.append(indent).append("# ").append(setting.key()).append(" is not set, so auto may go higher\n");
            }
            if (setting.hasFlag() && applies) {
                line(setting.key(), picture.text(setting).orElse(null));
            }
        }
        line("codec", Objects.requireNonNullElse(encoding.codec(), "h264"));
        line("preset", encoding.preset());
        line("crf", encoding.crf());
        line("bitrate", encoding.bitrate());
        line("size", encoding.size());
        line("hardware", encoding.hardware().name().toLowerCase(Locale.ROOT));
        line(
                "record-streams",
                camera.recorded().size() > 1
                        ? "both"
                        : camera.recorded().getFirst().name().toLowerCase(Locale.ROOT));
        line("segment", camera.segment());
    }

    private void line(String key, @Nullable Object value) {
        if (value != null && !(value instanceof Collection<?> items && items.isEmpty())) {
            text.append(indent)
                    .append(key)
                    .append(": ")
                    .append(value instanceof Duration time ? time.toMillis() / 1e3 : value)
                    .append('\n');
        }
    }
}
