package org.secchi.frame;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;

/** A picture as 8-bit planes. Like its planes, it is a view of memory that someone else owns. */
public record Frame(Format format, List<Plane> planes) {
    public static Frame allocate(Arena arena, Format format) {
        List<Plane> planes = new ArrayList<>();
        for (int i = 0; i < format.layout().planes(); i++) {
            int width = format.planeWidth(i);
            int height = format.planeHeight(i);
            planes.add(new Plane(arena.allocate((long) width * height), width, height, width));
        }
        return new Frame(format, List.copyOf(planes));
    }

    public Plane plane(int index) {
        return planes.get(index);
    }

    /** The stored luma, or for RGB, grey. */
    public int luma(int x, int y) {
        return format.layout() == Layout.RGB
                ? Grey.of(plane(0).get(x, y), plane(1).get(x, y), plane(2).get(x, y))
                : plane(0).get(x, y);
    }

    public void copyTo(Frame target) {
        for (int i = 0; i < planes.size(); i++) {
            plane(i).copyTo(target.plane(i));
        }
    }

    /** Whether every pixel has the same colour. */
    public boolean isFlat() {
        return planes.stream().allMatch(Plane::isFlat);
    }
}
