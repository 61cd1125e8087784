package org.regimen.report.figure;

import java.util.regex.Pattern;

/** Escapes text for HTML and SVG. */
public final class MarkupEscaping {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\uFFFE\\uFFFF&&[^\\n]]");

  private MarkupEscaping() {}

  /** The text, safe inside an element or a quoted attribute. */
  public static String escape(String text) {
    return UNPRINTABLE
        .matcher(text)
        .replaceAll(" ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
