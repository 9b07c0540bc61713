package org.secchi.media.tracks;

import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_AAC;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_AAC_HE;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PROFILE_AAC_HE_V2;

import java.nio.ByteBuffer;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.secchi.media.ffmpeg.Packet;

/**
 * AAC as a transport stream carries it, with an ADTS header on every packet. Other containers want extradata and bare
 * packets. FFmpeg's own filter makes the extradata only from the first packet, too late for a live header.
 */
public final class Adts {
    private static final List<Integer> SAMPLE_RATES =
            List.of(96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350);
    private static final int LOW_COMPLEXITY = 2;

    private Adts() {}

    public static boolean isUsedBy(AVCodecParameters audio) {
        return audio.codec_id() == AV_CODEC_ID_AAC && audio.extradata_size() == 0;
    }

    /** The stream's AudioSpecificConfig. High-efficiency AAC is described by its core, as ADTS does. */
    public static byte[] configuration(AVCodecParameters audio) {
        boolean parametricStereo = audio.profile() == AV_PROFILE_AAC_HE_V2;
        boolean doubledRate = parametricStereo || audio.profile() == AV_PROFILE_AAC_HE;
        int type = doubledRate || audio.profile() < 0 ? LOW_COMPLEXITY : audio.profile() + 1;
        int rate = Math.max(0, SAMPLE_RATES.indexOf(doubledRate ? audio.sample_rate() / 2 : audio.sample_rate()));
        int channels = parametricStereo ? 1 : Math.min(audio.ch_layout().nb_channels(), 7);
        int config = type << 11 | rate << 7 | channels << 3;
        return new byte[] {(byte) (config >> 8), (byte) config};
    }

    /** Whether the packet's header states another sample rate. That of high-efficiency AAC states half the true one. */
    static boolean contradicts(Packet packet, int sampleRate) {
        ByteBuffer bytes = packet.bytes();
        int index = hasHeader(bytes) ? bytes.get(2) >> 2 & 15 : SAMPLE_RATES.size();
        return index < SAMPLE_RATES.size()
                && SAMPLE_RATES.get(index) != sampleRate
                && 2 * SAMPLE_RATES.get(index) != sampleRate;
    }

    private static boolean hasHeader(ByteBuffer bytes) {
        return bytes.limit() > 9 && bytes.get(0) == (byte) 0xFF && (bytes.get(1) & 0xF0) == 0xF0;
    }

    public static void stripHeader(Packet packet) {
        ByteBuffer bytes = packet.bytes();
        if (hasHeader(bytes)) {
            boolean hasChecksum = (bytes.get(1) & 1) == 0;
            int header = hasChecksum ? 9 : 7;
            packet.raw().data(packet.raw().data().position(header)).size(bytes.limit() - header);
        }
    }
}
