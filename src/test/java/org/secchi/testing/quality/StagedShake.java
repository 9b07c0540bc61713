package org.secchi.testing.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import org.secchi.enhance.settings.Settings;
import org.secchi.frame.Affine;
import org.secchi.frame.Frame;
import org.secchi.frame.Plane;
import org.secchi.kernel.WarmUp;
import org.secchi.motion.stabilize.Viewport;
import org.secchi.pipeline.stage.Chain;
import org.secchi.testing.Frames;

/** A grey clip of 640x360 from a camera whose every pose is known, and what is left of its motion after stabilization. */
public record StagedShake(List<Pose> poses, List<Frame> frames, double rate) {
    public static final int WIDTH = 640;
    public static final int HEIGHT = 360;

    private static final double NOISE = 1.5;
    private static final float[] GRAIN = grain();

    /** Where the camera points in the scene, in pixels, and how far it is turned clockwise, in degrees. */
    public record Pose(double x, double y, double degrees) {
        public static final Pose REST = new Pose(0, 0, 0);

        public Pose plus(Pose other) {
            return new Pose(x + other.x, y + other.y, degrees + other.degrees);
        }

        /** From the frame's pixels to the scene's, which count from its centre. */
        public Affine toScene() {
            double cos = Math.cos(Math.toRadians(degrees));
            double sin = Math.sin(Math.toRadians(degrees));
            return new Affine(
                    cos, -sin, x - (cos * WIDTH - sin * HEIGHT) / 2, sin, cos, y - (sin * WIDTH + cos * HEIGHT) / 2);
        }
    }

    /** The level at a time, at a point of the scene that shows at a pixel of the frame. */
    public interface View {
        double level(double time, double sceneX, double sceneY, int x, int y);
    }

    /** A new jolt in each frame, with a deviation of 4 pixels and 0.4°. */
    public static DoubleFunction<Pose> jolts(long seed) {
        Random random = new Random(seed);
        return _ -> new Pose(4 * random.nextGaussian(), 4 * random.nextGaussian(), 0.4 * random.nextGaussian());
    }

    /** A ship that rolls by 12° each way every 6 s, and pitches. */
    public static Pose rolling(double time) {
        return new Pose(0, 10 * Math.sin(1.3 * time), 12 * Math.sin(2 * Math.PI * time / 6 + 0.5));
    }

    /** The path is asked once for each frame's time, in order. */
    public static StagedShake film(View view, DoubleFunction<Pose> path, int count, double rate) {
        List<Pose> poses = new ArrayList<>();
        List<Frame> frames = new ArrayList<>();
        Random random = new Random(count);
        for (int n = 0; n < count; n++) {
            double time = n / rate;
            poses.add(path.apply(time));
            Affine map = poses.getLast().toScene();
            int grainAt = random.nextInt(GRAIN.length - WIDTH * HEIGHT);
            frames.add(Frames.grey(WIDTH, HEIGHT, (x, y) -> (int) (GRAIN[grainAt + y * WIDTH + x]
                    + view.level(time, map.x(x + 0.5, y + 0.5), map.y(x + 0.5, y + 0.5), x, y))));
        }
        return new StagedShake(poses, frames, rate);
    }

    private static float[] grain() {
        Random random = new Random(1);
        float[] grain = new float[3 * WIDTH * HEIGHT];
        for (int i = 0; i < grain.length; i++) {
            grain[i] = (float) (0.5 + NOISE * random.nextGaussian());
        }
        return grain;
    }

    /** A picture as a scene without end, centred and mirrored at its edges. */
    public static DoubleBinaryOperator endless(Plane picture) {
        int width = picture.width();
        int height = picture.height();
        byte[] levels = new byte[width * height];
        for (int y = 0; y < height; y++) {
            picture.readRow(y, levels, y * width);
        }
        return (sceneX, sceneY) -> {
            double x = mirrored(sceneX + (width - 1) / 2.0, width - 1.001);
            double y = mirrored(sceneY + (height - 1) / 2.0, height - 1.001);
            int at = ((int) y) * width + (int) x;
            double across = x - (int) x;
            double upper = (levels[at] & 0xFF) * (1 - across) + (levels[at + 1] & 0xFF) * across;
            double lower = (levels[at + width] & 0xFF) * (1 - across) + (levels[at + width + 1] & 0xFF) * across;
            return upper + (y - (int) y) * (lower - upper);
        };
    }

    private static double mirrored(double position, double last) {
        return Math.abs(position - 2 * last * Math.rint(position / (2 * last)));
    }

    public List<Viewport> stabilize(Settings settings) {
        return stabilize(Chain.of(settings), frames, rate);
    }

    /** Runs any clip through a chain, which may look ahead. */
    public static List<Viewport> stabilize(Chain chain, List<Frame> clip, double rate) {
        WarmUp.start().join();
        Frame out = Frames.blankFor(clip.getFirst());
        List<Viewport> viewports = new ArrayList<>();
        int analysed = 0;
        for (int n = 0; n < clip.size(); n++) {
            for (var ahead = chain.lookAhead().orElse(null);
                    ahead != null && analysed < clip.size() && analysed - 1 < n + ahead.seconds() * rate;
                    analysed++) {
                ahead.analyse(clip.get(analysed), analysed / rate);
            }
            viewports.add(chain.process(clip.get(n), n / rate, out)
                    .telemetry(n, null)
                    .stabilized()
                    .viewport());
        }
        return viewports;
    }

    /** The most that the middle of the frame's side is moved, apart from the zoom. */
    public static double farthest(List<Viewport> viewports) {
        return viewports.stream()
                .mapToDouble(shown -> Math.hypot(shown.x(), Math.abs(shown.y()) + WIDTH / 2.0 * Math.abs(shown.roll())))
                .max()
                .orElseThrow();
    }

    /** The pose that a stabilized frame seems to have been taken from. */
    public Pose seenFrom(int frame, Viewport viewport) {
        Affine map = poses.get(frame).toScene();
        double x = WIDTH / 2.0 + viewport.x();
        double y = HEIGHT / 2.0 + viewport.y();
        return new Pose(map.x(x, y), map.y(x, y), poses.get(frame).degrees + Math.toDegrees(viewport.roll()));
    }

    /** The share of the motion from frame to frame that is left. The zoom enlarges what is left, and that counts. */
    public double shareLeft(List<Viewport> viewports) {
        double before = 0;
        double after = 0;
        for (int n = 1; n < poses.size(); n++) {
            before += distance(poses.get(n - 1), poses.get(n), 1);
            after += distance(
                    seenFrom(n - 1, viewports.get(n - 1)),
                    seenFrom(n, viewports.get(n)),
                    viewports.get(n).zoom());
        }
        return after / before;
    }

    /** How far the centres of the frame's four quarters move, on average. */
    private static double distance(Pose from, Pose to, double zoom) {
        double turn = Math.toRadians(to.degrees - from.degrees);
        double sum = 0;
        for (int quarter = 0; quarter < 4; quarter++) {
            double x = (quarter % 2 - 0.5) * WIDTH / 2;
            double y = ((quarter >> 1) - 0.5) * HEIGHT / 2;
            sum += Math.hypot(zoom * (to.x - from.x) - turn * y, zoom * (to.y - from.y) + turn * x);
        }
        return sum / 4;
    }
}
