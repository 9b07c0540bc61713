package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avcodec.av_parser_close;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_init;
import static org.bytedeco.ffmpeg.global.avcodec.av_parser_parse2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;

import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParserContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.secchi.media.Rational;
import org.secchi.media.Size;

/**
 * What a keyframe's own headers state.
 *
 * @param frameRate is 0 if they state none
 */
public record VideoHeaders(Size size, Rational frameRate) {
    /** Empty if FFmpeg has no parser for the codec, or that finds no headers. */
    public static Optional<VideoHeaders> of(int codec, Packet keyframe) {
        AVCodecParserContext parser = av_parser_init(codec);
        if (Ffmpeg.isNull(parser)) {
            return Optional.empty();
        }
        AVCodecContext context = avcodec_alloc_context3(null).codec_id(codec);
        parser.flags(AVCodecParserContext.PARSER_FLAG_COMPLETE_FRAMES);
        AVPacket raw = keyframe.raw();
        try (PointerPointer<BytePointer> out = new PointerPointer<>(1);
                IntPointer outSize = new IntPointer(1)) {
            av_parser_parse2(parser, context, out, outSize, raw.data(), raw.size(), 0, 0, 0);
            if (parser.width() <= 0) {
                return Optional.empty();
            }
            Size size = new Size(parser.width(), parser.height());
            return Optional.of(new VideoHeaders(size, Rational.of(context.framerate())));
        } finally {
            av_parser_close(parser);
            avcodec_free_context(context);
        }
    }
}
