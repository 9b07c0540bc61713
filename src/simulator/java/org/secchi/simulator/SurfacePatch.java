package org.secchi.simulator;

import java.util.Arrays;
import java.util.stream.Stream;

/** A parametric surface sampled on a grid. Everything solid in a scene is made of these. */
public final class SurfacePatch {
    /** Maps the unit square to points in the world. */
    @FunctionalInterface
    public interface Shape {
        Vec3 at(double u, double v);
    }

    private final int columns;
    private final int rows;
    private final Material material;
    private final Vec3[] points;
    private final Vec3[] normals;

    /** Samples a shape at {@code columns} values of u and {@code rows} values of v, at least two of each. */
    public SurfacePatch(int columns, int rows, Material material, Shape shape) {
        this.columns = columns;
        this.rows = rows;
        this.material = material;
        points = new Vec3[columns * rows];
        normals = new Vec3[points.length];
        for (int i = 0; i < points.length; i++) {
            int row = i / columns;
            points[i] = shape.at(i % columns / (columns - 1.0), row / (rows - 1.0));
        }
        for (int i = 0; i < points.length; i++) {
            int column = i % columns;
            int row = i / columns;
            Vec3 alongU = point(Math.min(column + 1, columns - 1), row).minus(point(Math.max(column - 1, 0), row));
            Vec3 alongV = point(column, Math.min(row + 1, rows - 1)).minus(point(column, Math.max(row - 1, 0)));
            normals[i] = alongU.cross(alongV).unit();
        }
    }

    /** A limb with a rounded tip. Its v runs from root to tip. */
    public static SurfacePatch limb(Vec3 root, Vec3 tip, double rootRadius, double tipRadius, Material material) {
        // The nudge keeps an upright limb from being exactly vertical.
        Pose pose = Pose.facing(root, tip.minus(root).plus(new Vec3(1e-6, 0, 0)), 0);
        double length = tip.minus(root).length();
        return new SurfacePatch(6, 4, material, (u, v) -> {
            double radius = v == 1 ? 0 : ShapingFunctions.mix(rootRadius, tipRadius, 1.5 * v);
            double along = v == 1 ? length + tipRadius : 1.5 * v * length;
            return pose.toWorld(radius * ShapingFunctions.cosine(u), radius * ShapingFunctions.sine(u), along);
        });
    }

    /** The point of the unit sphere at longitude u, from its top at v = 0 to its bottom at v = 1. */
    public static Vec3 onSphere(double u, double v) {
        double ring = ShapingFunctions.sine(v / 2);
        return new Vec3(
                ring * ShapingFunctions.sine(u), ShapingFunctions.cosine(v / 2), ring * ShapingFunctions.cosine(u));
    }

    int columns() {
        return columns;
    }

    int rows() {
        return rows;
    }

    Material material() {
        return material;
    }

    public Stream<Vec3> points() {
        return Arrays.stream(points);
    }

    Vec3 point(int column, int row) {
        return points[row * columns + column];
    }

    Vec3 normal(double u, double v) {
        double x = u * (columns - 1);
        double y = v * (rows - 1);
        int column = Math.min((int) x, columns - 2);
        int row = Math.min((int) y, rows - 2);
        int i = row * columns + column;
        Vec3 first = normals[i].mix(normals[i + 1], x - column);
        Vec3 second = normals[i + columns].mix(normals[i + columns + 1], x - column);
        return first.mix(second, y - row).unit();
    }
}
