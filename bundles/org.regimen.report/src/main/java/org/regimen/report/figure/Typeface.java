package org.regimen.report.figure;

import static java.util.Objects.requireNonNull;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/**
 * Measures and outlines text in Liberation Sans, which has the widths of Arial and Helvetica. The
 * font ships in this bundle, so figures are the same everywhere, even on cluster nodes with no
 * fonts.
 */
final class Typeface {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final Typeface INSTANCE = new Typeface();

  private final TrueTypeFont font;
  private final Map<Integer, Glyph> glyphs = new HashMap<>();

  /** An outline and its advance, at a size of 1 and with y downwards. */
  private record Glyph(Path2D outline, double advance) {}

  private Typeface() {
    try (InputStream in = requireNonNull(Typeface.class.getResourceAsStream(FILE), FILE)) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in.readAllBytes()));
      font.setEnableGsub(false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized Glyph glyph(int character) {
    return glyphs.computeIfAbsent(
        character,
        unused -> {
          try {
            int id = font.getUnicodeCmapLookup().getGlyphId(character);
            double scale = 1.0 / font.getUnitsPerEm();
            return new Glyph(
                new Path2D.Double(
                    font.getGlyph().getGlyph(id).getPath(),
                    AffineTransform.getScaleInstance(scale, -scale)),
                font.getAdvanceWidth(id) * scale);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  static double width(String text, double size) {
    return size
        * text.codePoints().mapToDouble(character -> INSTANCE.glyph(character).advance()).sum();
  }

  /** The text, cut short with an ellipsis if it is wider than the room. */
  static String fit(String text, double room) {
    String kept = text;
    for (int count = Math.min(200, text.codePointCount(0, text.length()));
        count > 0 && width(kept, Drawing.TEXT) > room;
        count--) {
      kept = text.substring(0, text.offsetByCodePoints(0, count - 1)) + "\u2026";
    }
    return kept;
  }

  static Path2D outline(Drawing.Label label) {
    AffineTransform pen = AffineTransform.getTranslateInstance(label.x(), label.y());
    pen.quadrantRotate(label.upright() ? -1 : 0);
    pen.translate(-label.anchor() * width(label.text(), label.size()), 0);
    pen.scale(label.size(), label.size());
    Path2D path = new Path2D.Double();
    label
        .text()
        .codePoints()
        .mapToObj(INSTANCE::glyph)
        .forEach(
            glyph -> {
              path.append(glyph.outline().getPathIterator(pen), false);
              pen.translate(glyph.advance(), 0);
            });
    return path;
  }
}
