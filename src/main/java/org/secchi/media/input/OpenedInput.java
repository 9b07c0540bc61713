package org.secchi.media.input;

import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.SecchiException;
import org.secchi.media.Address;
import org.secchi.media.ffmpeg.InterruptCallback;
import org.secchi.media.tls.InputTls;

/** An input that FFmpeg has opened, with all that must be closed after it. */
record OpenedInput(AVFormatContext context, InterruptCallback interrupt, InputTls tls, AVStream video) {
    private static final int MAX_REDIRECTS = 5;

    /** Follows the RTSP redirects that FFmpeg may not, since they lead to TLS or away from it. */
    static OpenedInput open(Address address, ConnectOptions connectOptions, BooleanSupplier stopped) {
        Address target = Objects.requireNonNullElse(connectOptions.overrides().target(), address);
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            AVFormatContext context = avformat_alloc_context();
            InputTls tls = new InputTls(context, target);
            InterruptCallback interrupt =
                    new InterruptCallback(context, () -> stopped.getAsBoolean() || tls.shouldAbort());
            try {
                AVStream video = new InputOpener(address, connectOptions, context, interrupt, tls).open(stopped);
                return new OpenedInput(context, interrupt, tls, video);
            } catch (RuntimeException e) {
                avformat_close_input(context);
                interrupt.close();
                tls.close();
                Optional<Address.Url> next = tls.redirect().filter(_ -> !stopped.getAsBoolean());
                target = next.orElseThrow(() -> e);
            }
        }
        throw new SecchiException("cannot read " + address + ": it redirects more than " + MAX_REDIRECTS + " times");
    }
}
