package org.secchi.benchmark;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.secchi.frame.Frame;
import org.secchi.testing.RgbImage;

/** Frames down the page, and each {@link ContactSheetColumn} across it. */
final class ContactSheet {
    private static final int TILE = 320;
    private static final int HEADING = 22;

    private ContactSheet() {}

    static void draw(List<Frame> frames, Path file) throws IOException {
        List<ContactSheetColumn> columns = List.of(ContactSheetColumn.values());
        draw(
                columns.stream().map(column -> column.label).toList(),
                frames.stream()
                        .map(frame -> columns.stream()
                                .map(column -> column.method.apply(frame))
                                .toList())
                        .toList(),
                file);
    }

    /** Each row has a frame for each heading. */
    static void draw(List<String> headings, List<List<Frame>> rows, Path file) throws IOException {
        int height = HEADING
                + rows.stream().mapToInt(row -> tileHeight(row.getFirst())).sum();
        BufferedImage sheet = new BufferedImage(TILE * headings.size(), height, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = sheet.createGraphics();
        pen.setColor(Color.WHITE);
        for (int column = 0; column < headings.size(); column++) {
            pen.drawString(headings.get(column), column * TILE + 4, HEADING - 6);
            int top = HEADING;
            for (List<Frame> row : rows) {
                int rowHeight = tileHeight(row.getFirst());
                pen.drawImage(
                        image(row.get(column)).getScaledInstance(TILE - 2, rowHeight - 2, Image.SCALE_AREA_AVERAGING),
                        column * TILE,
                        top,
                        null);
                top += rowHeight;
            }
        }
        pen.dispose();
        ImageIO.write(sheet, "png", file.toFile());
    }

    private static int tileHeight(Frame frame) {
        return TILE * frame.format().height() / frame.format().width();
    }

    private static BufferedImage image(Frame frame) {
        RgbImage picture = new RgbImage(frame);
        BufferedImage image = new BufferedImage(picture.width, picture.height, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < picture.height; y++) {
            for (int x = 0; x < picture.width; x++) {
                image.setRGB(x, y, picture.level(0, x, y) << 16 | picture.level(1, x, y) << 8 | picture.level(2, x, y));
            }
        }
        return image;
    }
}
