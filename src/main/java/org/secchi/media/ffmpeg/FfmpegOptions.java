package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;

/** Options for an FFmpeg call, which removes those that it understands. */
public final class FfmpegOptions implements AutoCloseable {
    private final AVDictionary dictionary = new AVDictionary(null);

    public FfmpegOptions(Map<String, String> options) {
        options.forEach((key, value) -> {
            try (BytePointer name = new BytePointer(key, StandardCharsets.UTF_8);
                    BytePointer text = new BytePointer(value, StandardCharsets.UTF_8)) {
                av_dict_set(dictionary, name, text, 0);
            }
        });
    }

    public AVDictionary dictionary() {
        return dictionary;
    }

    @Override
    public void close() {
        av_dict_free(dictionary);
    }
}
