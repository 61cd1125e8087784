package org.regimen.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes a drawing as a PNG of 300 dots an inch. It does the encoding itself, because ImageIO
 * filters each row, which is slow.
 */
final class PngWriter {
  private static final double SCALE = 300 / 72.0;
  private static final int DOTS_PER_METRE = 11_811;
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};

  private PngWriter() {}

  static byte[] of(Drawing drawing) throws IOException {
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(Drawing.WIDTH * SCALE),
            (int) Math.round(drawing.height() * SCALE),
            BufferedImage.TYPE_3BYTE_BGR);
    byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.scale(SCALE, SCALE);
    drawing.shapes().forEach(shape -> draw(shape, graphics));
    graphics.dispose();
    return encode(pixels, image.getWidth(), image.getHeight());
  }

  private static void draw(Drawing.Shape shape, Graphics2D graphics) {
    if (shape instanceof Drawing.Line line) {
      float[] dashes = new float[line.dashes().length];
      IntStream.range(0, dashes.length).forEach(i -> dashes[i] = (float) line.dashes()[i]);
      graphics.setColor(colour(line.colour(), 1));
      graphics.setStroke(
          new BasicStroke(
              (float) line.width(),
              BasicStroke.CAP_BUTT,
              BasicStroke.JOIN_ROUND,
              1,
              dashes.length == 0 ? null : dashes,
              0));
      graphics.draw(path(line.points()));
    } else if (shape instanceof Drawing.Area area) {
      graphics.setColor(colour(area.colour(), area.opacity()));
      graphics.fill(path(area.points()));
    } else if (shape instanceof Drawing.Label label) {
      graphics.setColor(colour(Drawing.INK, 1));
      graphics.fill(Typeface.outline(label));
    }
  }

  /**
   * Returns a colour with red and blue swapped, so that the BGR image's bytes are in PNG's RGB
   * order.
   */
  private static Color colour(int rgb, double opacity) {
    return new Color(rgb & 255, rgb >> 8 & 255, rgb >> 16, (int) Math.round(255 * opacity));
  }

  private static Path2D path(double[] points) {
    Path2D path = new Path2D.Double();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }

  private static byte[] encode(byte[] pixels, int width, int height) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      for (int row = 0; row < height; row++) {
        out.write(0);
        out.write(pixels, 3 * width * row, 3 * width);
      }
    } finally {
      deflater.end();
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(SIGNATURE);
    file.write(
        chunk(
            "IHDR",
            ByteBuffer.allocate(13)
                .putInt(width)
                .putInt(height)
                .put(new byte[] {8, 2, 0, 0, 0})
                .array()));
    file.write(
        chunk(
            "pHYs",
            ByteBuffer.allocate(9)
                .putInt(DOTS_PER_METRE)
                .putInt(DOTS_PER_METRE)
                .put((byte) 1)
                .array()));
    file.write(chunk("IDAT", packed.toByteArray()));
    file.write(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  private static byte[] chunk(String type, byte[] data) {
    ByteBuffer chunk =
        ByteBuffer.allocate(data.length + 12)
            .putInt(data.length)
            .put(type.getBytes(StandardCharsets.US_ASCII))
            .put(data);
    CRC32 checksum = new CRC32();
    checksum.update(chunk.array(), 4, data.length + 4);
    return chunk.putInt((int) checksum.getValue()).array();
  }
}
