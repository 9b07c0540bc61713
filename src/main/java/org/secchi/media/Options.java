package org.secchi.media;

import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;

import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVDictionary;

/** Options for an FFmpeg call, which takes out those that it understands. */
final class Options implements AutoCloseable {
    private final AVDictionary dictionary = new AVDictionary(null);

    Options(Map<String, String> options) {
        options.forEach((key, value) -> av_dict_set(dictionary, key, value, 0));
    }

    AVDictionary dictionary() {
        return dictionary;
    }

    @Override
    public void close() {
        av_dict_free(dictionary);
    }
}
