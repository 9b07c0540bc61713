package org.secchi.simulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A snapshot drawn in linear light, with its edges antialiased by four samples to the pixel. */
public final class Rendering {
    private static final int SAMPLES_ACROSS = 2;
    private static final int SAMPLES = SAMPLES_ACROSS * SAMPLES_ACROSS;

    private final WorldSnapshot snapshot;
    private final PinholeCamera sampler;
    private final List<SurfacePatch> patches = new ArrayList<>();
    private final List<Integer> actorOfPatch = new ArrayList<>();
    private final DepthBuffer raster;
    private final FloatRgbImage clear;
    private final FloatRgbImage observed;

    Rendering(WorldSnapshot snapshot) {
        this.snapshot = snapshot;
        for (int actor = 0; actor < snapshot.targets().size(); actor++) {
            for (SurfacePatch patch : snapshot.targets().get(actor).patches()) {
                patches.add(patch);
                actorOfPatch.add(actor);
            }
        }
        patches.addAll(snapshot.scenery());
        sampler = camera().magnified(SAMPLES_ACROSS);
        raster = new DepthBuffer(sampler, patches);
        clear = new FloatRgbImage(camera().width(), camera().height());
        observed = new FloatRgbImage(camera().width(), camera().height());
        IntStream.range(0, camera().height()).parallel().forEach(y -> {
            for (int x = 0; x < camera().width(); x++) {
                shadePixel(x, y);
            }
        });
    }

    public PinholeCamera camera() {
        return snapshot.camera();
    }

    FloatRgbImage clear() {
        return clear;
    }

    public FloatRgbImage observed() {
        return observed;
    }

    public double depth(int x, int y) {
        return raster.depth(sampleIndex(x, y, 0));
    }

    /** The targets that show in the picture, each with the box around the part of it that shows. */
    List<TargetBox> targets() {
        TargetBox[] byActor = new TargetBox[snapshot.targets().size()];
        for (int y = 0; y < sampler.height(); y++) {
            for (int x = 0; x < sampler.width(); x++) {
                int patch = raster.patchIndex(y * sampler.width() + x);
                if (patch != DepthBuffer.NOTHING && patch < actorOfPatch.size()) {
                    int actor = actorOfPatch.get(patch);
                    TargetBox.Kind kind = snapshot.targets().get(actor).kind();
                    TargetBox pixel = new TargetBox(actor, kind, x / SAMPLES_ACROSS, y / SAMPLES_ACROSS, 1, 1);
                    byActor[actor] = byActor[actor] == null ? pixel : byActor[actor].union(pixel);
                }
            }
        }
        return Arrays.stream(byActor).filter(Objects::nonNull).toList();
    }

    /** Shades again only where the patch changes, so a pixel inside a patch costs one sample. */
    private void shadePixel(int x, int y) {
        Vec3 clearSum = Vec3.ZERO;
        Vec3 observedSum = Vec3.ZERO;
        int shaded = sampleIndex(x, y, 0);
        WorldSnapshot.Radiance light = shade(shaded);
        for (int i = 0; i < SAMPLES; i++) {
            int sample = sampleIndex(x, y, i);
            if (raster.patchIndex(sample) != raster.patchIndex(shaded)) {
                shaded = sample;
                light = shade(sample);
            }
            clearSum = clearSum.plus(light.clear());
            observedSum = observedSum.plus(light.observed());
        }
        clear.set(x, y, clearSum.times(1.0 / SAMPLES));
        observed.set(x, y, observedSum.times(1.0 / SAMPLES));
    }

    private int sampleIndex(int x, int y, int i) {
        return (y * SAMPLES_ACROSS + i / SAMPLES_ACROSS) * sampler.width() + x * SAMPLES_ACROSS + i % SAMPLES_ACROSS;
    }

    private WorldSnapshot.Radiance shade(int sample) {
        int row = sample / sampler.width();
        Vec3 ray = sampler.ray(sample % sampler.width() + 0.5, row + 0.5);
        Vec3 sight = ray.unit();
        if (raster.patchIndex(sample) == DepthBuffer.NOTHING) {
            return snapshot.optics().fromBackground(sight);
        }
        SurfacePatch patch = patches.get(raster.patchIndex(sample));
        double u = raster.u(sample);
        double v = raster.v(sample);
        double depth = raster.depth(sample);
        Vec3 normal = patch.normal(u, v);
        RayHit hit = new RayHit(
                u,
                v,
                sampler.pose().origin().plus(ray, depth),
                normal.times(normal.dot(sight) > 0 ? -1 : 1),
                sight,
                depth * ray.length(),
                depth / camera().focalLength());
        return snapshot.optics().fromSurface(hit, patch.material());
    }
}
