package org.regimen.workbench.ui;

import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Display;
import org.regimen.api.Finding;

/** The colours of text, for a light desktop and for a dark one. */
public enum TextColour {
  QUIET(0x5F6368, 0xB0B6BC),
  ACCENT(0x00598C, 0x7CC4F0),
  ERROR(0xB71C1C, 0xFF8A80),
  WARNING(0x8A5300, 0xFFCC66);

  private final int light;
  private final int dark;

  TextColour(int light, int dark) {
    this.light = light;
    this.dark = dark;
  }

  /** The tone of a finding. */
  public static TextColour of(Finding.Severity severity) {
    return severity == Finding.Severity.NOTE ? QUIET : valueOf(severity.name());
  }

  /** The colour of 0xRRGGBB. */
  public static Color rgb(int rgb) {
    return new Color(rgb >> 16, rgb >> 8 & 255, rgb & 255);
  }

  public Color colour() {
    return rgb(Display.isSystemDarkTheme() ? dark : light);
  }
}
