package org.secchi.simulator;

import java.util.Arrays;
import java.util.List;

/** A depth buffer that records, for each sample, which patch a camera sees there and which part of it. */
public final class DepthBuffer {
    public static final int NOTHING = -1;

    /** Triangles that come closer than this many metres are left out, which spares clipping them. */
    private static final double NEAR_PLANE = 0.15;

    /** A projected vertex. Its u and v are divided by depth, so that they vary linearly across the picture. */
    private record Corner(double x, double y, double nearness, double u, double v) {}

    private final PinholeCamera camera;
    private final int[] patchIndex;
    private final float[] nearness;
    private final float[] u;
    private final float[] v;

    public DepthBuffer(PinholeCamera camera, List<SurfacePatch> patches) {
        this.camera = camera;
        int samples = camera.width() * camera.height();
        patchIndex = new int[samples];
        nearness = new float[samples];
        u = new float[samples];
        v = new float[samples];
        Arrays.fill(patchIndex, NOTHING);
        for (int i = 0; i < patches.size(); i++) {
            draw(patches.get(i), i);
        }
    }

    public int patchIndex(int sample) {
        return patchIndex[sample];
    }

    /** Metres along the optical axis; infinite where there is nothing. */
    public double depth(int sample) {
        return 1 / nearness[sample];
    }

    double u(int sample) {
        return Math.clamp(u[sample] / nearness[sample], 0, 1f);
    }

    double v(int sample) {
        return Math.clamp(v[sample] / nearness[sample], 0, 1f);
    }

    private void draw(SurfacePatch patch, int index) {
        Corner[] previous = project(patch, 0);
        for (int row = 1; row < patch.rows(); row++) {
            Corner[] current = project(patch, row);
            for (int column = 1; column < patch.columns(); column++) {
                fill(previous[column - 1], previous[column], current[column], index);
                fill(previous[column - 1], current[column], current[column - 1], index);
            }
            previous = current;
        }
    }

    private Corner[] project(SurfacePatch patch, int row) {
        Corner[] corners = new Corner[patch.columns()];
        for (int column = 0; column < corners.length; column++) {
            Vec3 seen = camera.project(patch.point(column, row));
            double near = seen.z() < NEAR_PLANE ? 0 : 1 / seen.z();
            corners[column] = new Corner(
                    seen.x() - 0.5,
                    seen.y() - 0.5,
                    near,
                    near * column / (corners.length - 1),
                    near * row / (patch.rows() - 1));
        }
        return corners;
    }

    private void fill(Corner a, Corner b, Corner c, int index) {
        double area = (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
        if (area == 0 || a.nearness * b.nearness * c.nearness == 0) {
            return;
        }
        int left = Math.max(0, (int) Math.ceil(Math.min(a.x, Math.min(b.x, c.x))));
        int right = Math.min(camera.width() - 1, (int) Math.floor(Math.max(a.x, Math.max(b.x, c.x))));
        int top = Math.max(0, (int) Math.ceil(Math.min(a.y, Math.min(b.y, c.y))));
        int bottom = Math.min(camera.height() - 1, (int) Math.floor(Math.max(a.y, Math.max(b.y, c.y))));
        double perArea = 1 / area;
        for (int y = top; y <= bottom; y++) {
            for (int x = left; x <= right; x++) {
                double ofB = ((x - a.x) * (c.y - a.y) - (y - a.y) * (c.x - a.x)) * perArea;
                double ofC = ((b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x)) * perArea;
                double ofA = 1 - ofB - ofC;
                if (ofA < 0 || ofB < 0 || ofC < 0) {
                    continue;
                }
                int sample = y * camera.width() + x;
                float near = (float) (ofA * a.nearness + ofB * b.nearness + ofC * c.nearness);
                if (near > nearness[sample]) {
                    nearness[sample] = near;
                    patchIndex[sample] = index;
                    u[sample] = (float) (ofA * a.u + ofB * b.u + ofC * c.u);
                    v[sample] = (float) (ofA * a.v + ofB * b.v + ofC * c.v);
                }
            }
        }
    }
}
