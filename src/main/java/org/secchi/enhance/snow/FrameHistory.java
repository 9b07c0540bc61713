package org.secchi.enhance.snow;

import java.util.ArrayList;
import java.util.List;

/** The few earlier pictures that a frame is compared with, at the working size, and how far the view has moved since each. */
final class FrameHistory {
    /** The ages in seconds that the two older pictures should have. Slow snow has moved by its own size by then. */
    private static final double MIDDLE_AGE = 0.11;

    private static final double OLD_AGE = 0.24;

    /** An older picture has too little in common with the view from a moving vehicle. */
    static final double GREATEST_AGE = 0.55;

    /** Beyond the last two, pictures are kept this many seconds apart. */
    private static final double SPACING = 0.06;

    private static final int RECENT = 2;

    static final class Picture {
        final LevelMap levels;

        /** Dilated by one cell, which allows for an error of that size in the shift. */
        final LevelMap dilated;

        private double age;
        private double x;
        private double y;

        private Picture(LevelMap size) {
            levels = size.sameSize();
            dilated = size.sameSize();
        }

        Offset offset() {
            return new Offset((int) Math.round(x), (int) Math.round(y));
        }
    }

    private final LevelMap size;

    /** The newest comes first. */
    private final List<Picture> kept = new ArrayList<>();

    private final List<Picture> unused = new ArrayList<>();

    FrameHistory(LevelMap size) {
        this.size = size;
    }

    void clear() {
        keepOnly(0);
    }

    boolean isEmpty() {
        return kept.isEmpty();
    }

    /** Moves on to a new frame, and returns a picture for it, which is then to be filled and added. */
    Picture advance(double x, double y, double elapsed) {
        int young = 0;
        for (int i = 0; i < kept.size(); i++) {
            Picture picture = kept.get(i);
            picture.age += elapsed;
            picture.x += x;
            picture.y += y;
            young += picture.age <= GREATEST_AGE ? 1 : 0;
        }
        keepOnly(Math.min(young, oldestIndex() + 1));
        return unused.isEmpty() ? new Picture(size) : unused.removeLast();
    }

    void add(Picture picture) {
        picture.age = 0;
        picture.x = 0;
        picture.y = 0;
        kept.addFirst(picture);
        if (kept.size() > RECENT + 1 && kept.get(RECENT + 1).age - kept.get(RECENT).age < SPACING) {
            unused.add(kept.remove(RECENT));
        }
    }

    /** Where there are not yet four pictures, this and the next three give the oldest that there is. */
    Picture last() {
        return kept.getFirst();
    }

    Picture secondLast() {
        return atMost(1);
    }

    Picture middle() {
        return atMost(firstOfAge(MIDDLE_AGE, RECENT));
    }

    Picture oldest() {
        return atMost(oldestIndex());
    }

    private int oldestIndex() {
        return firstOfAge(OLD_AGE, firstOfAge(MIDDLE_AGE, RECENT) + 1);
    }

    private int firstOfAge(double age, int from) {
        int index = from;
        while (index < kept.size() && kept.get(index).age < age) {
            index++;
        }
        return index;
    }

    private Picture atMost(int index) {
        return kept.get(Math.min(index, kept.size() - 1));
    }

    private void keepOnly(int count) {
        while (kept.size() > count) {
            unused.add(kept.removeLast());
        }
    }
}
