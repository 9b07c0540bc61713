package org.secchi.media.decode;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.colour.HighDepthRows;
import org.secchi.media.Address;
import org.secchi.media.DecodedFrame;
import org.secchi.media.Rational;
import org.secchi.media.Source;
import org.secchi.media.SourceInfo;
import org.secchi.media.SourceMetadata;
import org.secchi.media.ffmpeg.PixelFormats;
import org.secchi.media.ffmpeg.Scaler;

/** Pictures as the frames of a video, at 25 a second unless a rate is chosen. All take the size of the first. */
public final class PictureSequence implements Source {
    private static final Rational DEFAULT_RATE = new Rational(25, 1);

    private final Rational rate;

    private final List<Path> pictures;
    private final ReadOptions readOptions;
    private final SourceInfo info;
    private final Scaler scaler;
    private final DecodedFrame picture;
    private int index;

    public PictureSequence(List<Path> pictures, ReadOptions readOptions) {
        this.readOptions = readOptions;
        rate = Objects.requireNonNullElse(readOptions.rate(), DEFAULT_RATE);
        this.pictures = pictures.stream()
                .skip(Math.round(readOptions.start() * rate.value()))
                .limit((long) Math.ceil(readOptions.seconds() * rate.value()))
                .toList();
        if (this.pictures.isEmpty()) {
            throw new SecchiException("the pictures end before --start");
        }
        try (Source first = open(this.pictures.getFirst())) {
            SourceInfo one = first.info();
            Format own = one.format();
            // A grey first picture says nothing of the others, unless it is a thermal camera's.
            boolean thermal;
            try (DecodedFrame sample = new DecodedFrame()) {
                thermal = own.layout() == Layout.GREY
                        && first.next(sample)
                        && sample.frame().highDepth() != null;
            }
            Layout layout = own.layout() == Layout.GREY && !thermal ? Layout.YUV444 : own.layout();
            info = new SourceInfo(
                    new Format(own.width(), own.height(), layout, own.colour()),
                    one.original(),
                    rate.inverse(),
                    rate,
                    OptionalDouble.of(this.pictures.size() / rate.value()),
                    false,
                    one.display(),
                    SourceMetadata.NONE);
        }
        scaler = new Scaler();
        picture = new DecodedFrame();
    }

    private Source open(Path path) {
        return new StreamSource(new Address.Local(path), readOptions);
    }

    @Override
    public SourceInfo info() {
        return info;
    }

    @Override
    public boolean next(DecodedFrame into) {
        if (index == pictures.size()) {
            return false;
        }
        try (Source file = open(pictures.get(index))) {
            file.next(picture);
            PixelFormats.tag(picture.pixels().rawAtDepth(), file.info().format().colour());
            Frame frame = into.pixels().writable(info.format(), picture.pixels().bits());
            scaler.convert(picture.pixels().rawAtDepth(), into.pixels().rawAtDepth());
            if (frame.highDepth() != null) {
                new HighDepthRows(info.format(), frame.highDepth().bits()).reduce(frame.highDepth(), null, frame);
            }
            picture.release();
        }
        into.setTime(index, 1, index / rate.value());
        index++;
        return true;
    }

    @Override
    public void abort() {
        // Reading a picture never waits.
    }

    @Override
    public void close() {
        picture.close();
        scaler.close();
    }
}
