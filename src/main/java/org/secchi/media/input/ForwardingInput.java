package org.secchi.media.input;

import java.util.List;
import java.util.OptionalDouble;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.secchi.media.Address;
import org.secchi.media.ContainerMetadata;
import org.secchi.media.Rational;

/** An input that passes every question on to another, for one that changes only its packets. It owns the other. */
public abstract class ForwardingInput implements PacketInput {
    protected final PacketInput input;

    protected ForwardingInput(PacketInput input) {
        this.input = input;
    }

    @Override
    public Address address() {
        return input.address();
    }

    @Override
    public AVStream video() {
        return input.video();
    }

    @Override
    public List<AVStream> otherStreams() {
        return input.otherStreams();
    }

    @Override
    public ContainerMetadata metadata() {
        return input.metadata();
    }

    @Override
    public Rational frameRate() {
        return input.frameRate();
    }

    @Override
    public boolean hasKnownEnd() {
        return input.hasKnownEnd();
    }

    @Override
    public OptionalDouble duration() {
        return input.duration();
    }

    @Override
    public long startTime() {
        return input.startTime();
    }

    @Override
    public boolean isTimedByArrival() {
        return input.isTimedByArrival();
    }

    @Override
    public DamageReport damage() {
        return input.damage();
    }

    @Override
    public void abort() {
        input.abort();
    }

    @Override
    public boolean isStopped() {
        return input.isStopped();
    }

    @Override
    public void close() {
        input.close();
    }
}
