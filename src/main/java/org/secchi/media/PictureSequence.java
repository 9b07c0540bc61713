package org.secchi.media;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.secchi.SecchiException;
import org.secchi.frame.Format;
import org.secchi.frame.Frame;
import org.secchi.frame.Layout;
import org.secchi.kernel.DeepRows;

/** Pictures as the frames of a video, at 25 a second unless a rate is chosen. All take the size of the first. */
public final class PictureSequence implements Source {
    private static final Rational USUAL = new Rational(25, 1);

    private final Rational rate;

    private final List<Path> pictures;
    private final Reading reading;
    private final SourceInfo info;
    private final Scaler scaler;
    private final Capture picture;
    private int index;

    public PictureSequence(List<Path> pictures, Reading reading) {
        this.reading = reading;
        rate = Objects.requireNonNullElse(reading.rate(), USUAL);
        this.pictures = pictures.stream()
                .skip(Math.round(reading.start() * rate.value()))
                .limit((long) Math.ceil(reading.seconds() * rate.value()))
                .toList();
        if (this.pictures.isEmpty()) {
            throw new SecchiException("the pictures end before --start");
        }
        try (Source first = open(this.pictures.getFirst())) {
            SourceInfo one = first.info();
            Format own = one.format();
            // A grey first picture says nothing of the others, unless it is a thermal camera's.
            boolean thermal;
            try (Capture sample = new Capture()) {
                thermal = own.layout() == Layout.GREY
                        && first.next(sample)
                        && sample.frame().deep() != null;
            }
            Layout layout = own.layout() == Layout.GREY && !thermal ? Layout.YUV444 : own.layout();
            info = new SourceInfo(
                    new Format(own.width(), own.height(), layout, own.colour()),
                    one.original(),
                    rate.inverse(),
                    rate,
                    OptionalDouble.of(this.pictures.size() / rate.value()),
                    false,
                    one.appearance(),
                    Extras.NONE);
        }
        scaler = new Scaler();
        picture = new Capture();
    }

    private Source open(Path path) {
        return new StreamSource(new Address.Local(path), reading);
    }

    @Override
    public SourceInfo info() {
        return info;
    }

    @Override
    public boolean next(Capture into) {
        if (index == pictures.size()) {
            return false;
        }
        try (Source file = open(pictures.get(index))) {
            file.next(picture);
            PixelFormats.tag(picture.pixels.deepest(), file.info().format().colour());
            Frame frame = into.pixels.writable(info.format(), picture.pixels.bits());
            scaler.convert(picture.pixels.deepest(), into.pixels.deepest());
            if (frame.deep() != null) {
                new DeepRows(info.format(), frame.deep().bits()).reduce(frame.deep(), null, frame);
            }
            picture.release();
        }
        into.pts = index;
        into.duration = 1;
        into.seconds = index++ / rate.value();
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
