package org.secchi.api;

import java.awt.geom.AffineTransform;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.secchi.telemetry.Telemetry;
import org.secchi.telemetry.TelemetryJson;

/** The telemetry of one enhanced frame. It is immutable, and may be kept. */
public final class FrameTelemetry {
    private final Telemetry record;

    FrameTelemetry(Telemetry record) {
        this.record = record;
    }

    /** {@return the frame's number from 0} A gap shows frames of a live source that the consumer was too slow for. */
    public long frame() {
        return record.frame();
    }

    /** {@return the seconds since the first frame} */
    public double time() {
        return record.time();
    }

    /** {@return the name of the method that ran} */
    public String method() {
        return record.method();
    }

    /** {@return EME, a measure of local contrast, before enhancement} */
    public double emeIn() {
        return record.emeIn();
    }

    /** {@return EME after enhancement} */
    public double emeOut() {
        return record.emeOut();
    }

    /** {@return whether this frame starts a new scene} */
    public boolean sceneCut() {
        return record.sceneCut();
    }

    /** {@return for a live source, when the frame was received} */
    public Optional<Instant> captured() {
        return Optional.ofNullable(record.live()).map(Telemetry.Live::captured);
    }

    /** {@return the targets in the frame, of which there are none without {@link Options#detect}} */
    public List<Target> targets() {
        return Stream.ofNullable(record.targets())
                .flatMap(targets -> targets.targets().stream())
                .map(target -> new Target(
                        target.id(),
                        target.box().x(),
                        target.box().y(),
                        target.box().width(),
                        target.box().height(),
                        target.score()))
                .toList();
    }

    /**
     * {@return for a stabilized frame, the mapping from its pixels to the camera's} It is a new object each time.
     *
     * @see Options#stabilize
     */
    public Optional<AffineTransform> transform() {
        return Optional.ofNullable(record.stabilized())
                .map(Telemetry.Stabilized::transform)
                .map(map -> new AffineTransform(map.xx(), map.yx(), map.xy(), map.yy(), map.x0(), map.y0()));
    }

    /** {@return whether the frame is held level with the sea's horizon} */
    public boolean level() {
        Telemetry.Stabilized stabilized = record.stabilized();
        return stabilized != null && stabilized.viewport().level();
    }

    /** {@return every field, as the line of JSON that a sidecar holds} */
    public String toJson() {
        return TelemetryJson.of(record);
    }

    @Override
    public String toString() {
        return toJson();
    }
}
