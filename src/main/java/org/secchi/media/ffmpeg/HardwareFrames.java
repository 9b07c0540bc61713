package org.secchi.media.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.av_buffer_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_buffer_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_copy_props;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_move_ref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_hwdevice_ctx_create;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_ctx_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_ctx_init;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_hwframe_transfer_data;

import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avutil.AVBufferRef;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVHWFramesContext;
import org.bytedeco.javacpp.BytePointer;
import org.secchi.SecchiException;
import org.secchi.media.Size;

/** A pool of frames in a device's memory, with upload and download. */
public final class HardwareFrames implements AutoCloseable {
    /** Some drivers cannot grow a pool. An encoder holds a few frames at most. */
    private static final int POOL_SIZE = 12;

    private final AVFrame surface = av_frame_alloc();
    private final AVBufferRef pool;

    /** A pool on the first device of that type, for frames of the given format. */
    public HardwareFrames(int deviceType, int deviceFormat, int pixelFormat, Size size) {
        try {
            AVBufferRef device = openDevice(deviceType);
            pool = av_hwframe_ctx_alloc(device);
            av_buffer_unref(device);
        } catch (SecchiException e) {
            av_frame_free(surface);
            throw e;
        }
        new AVHWFramesContext(pool.data())
                .format(deviceFormat)
                .sw_format(pixelFormat)
                .width(size.width())
                .height(size.height())
                .initial_pool_size(POOL_SIZE);
        int result = av_hwframe_ctx_init(pool);
        if (result < 0) {
            close();
            throw new SecchiException(Ffmpeg.explain(result));
        }
    }

    /** Opens the first device of that type. The caller releases the reference. */
    public static AVBufferRef openDevice(int deviceType) {
        AVBufferRef device = new AVBufferRef(null);
        Ffmpeg.clearFirstError();
        int result = av_hwdevice_ctx_create(device, deviceType, (BytePointer) null, null, 0);
        if (result < 0) {
            throw new SecchiException(Ffmpeg.explain(result));
        }
        return device;
    }

    /** Makes an encoder take its frames from this pool. */
    public void attachTo(AVCodecContext encoder) {
        encoder.pix_fmt(new AVHWFramesContext(pool.data()).format()).hw_frames_ctx(av_buffer_ref(pool));
    }

    /** The result is valid until the next call. */
    public AVFrame upload(AVFrame frame) {
        av_frame_unref(surface);
        Ffmpeg.check(av_hwframe_get_buffer(pool, surface, 0), "cannot allocate a frame on the device");
        Ffmpeg.check(av_hwframe_transfer_data(surface, frame, 0), "cannot copy a frame to the device");
        av_frame_copy_props(surface, frame);
        return surface;
    }

    public static boolean isOnDevice(AVFrame frame) {
        return !Ffmpeg.isNull(frame.hw_frames_ctx());
    }

    /** Replaces a frame on a device by its copy in memory, and returns whether that worked. */
    public static boolean download(AVFrame frame) {
        AVFrame copy = av_frame_alloc();
        boolean done = av_hwframe_transfer_data(copy, frame, 0) >= 0 && av_frame_copy_props(copy, frame) >= 0;
        av_frame_unref(frame);
        av_frame_move_ref(frame, copy);
        av_frame_free(copy);
        return done;
    }

    @Override
    public void close() {
        av_frame_free(surface);
        av_buffer_unref(pool);
    }
}
