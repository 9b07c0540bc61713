package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_describe;
import static org.bytedeco.ffmpeg.global.avutil.av_get_sample_fmt_name;

import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** An audio sample rate, sample format and channel layout, in FFmpeg's names. */
public record AudioFormat(int rate, String sampleFormat, String channelLayout) {
    public static AudioFormat of(AVFrame frame) {
        return of(frame.sample_rate(), frame.format(), frame.ch_layout());
    }

    public static AudioFormat of(int rate, int sampleFormat, AVChannelLayout layout) {
        byte[] name = new byte[256];
        av_channel_layout_describe(layout, name, name.length);
        return new AudioFormat(
                rate,
                av_get_sample_fmt_name(sampleFormat).getString(),
                new String(name, StandardCharsets.UTF_8).split("\0", -1)[0]);
    }

    /**
     * The format as filter options. Some filters take lists, and need {@code plural} to be "s" after each option's
     * name.
     */
    public String asOptions(String plural) {
        return "sample_rate" + plural + "=" + rate + ":sample_fmt" + plural + "=" + sampleFormat + ":channel_layout"
                + plural + "=" + channelLayout;
    }
}
