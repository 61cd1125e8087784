package org.regimen.workbench.ui;

import java.util.function.Supplier;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ImageRegistry;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.regimen.api.Finding;
import org.regimen.api.Option;

/** The icons. They are SVG, so they are sharp at any screen density. */
public enum Icon {
  REGIMEN,
  STUDY,
  DATA,
  FOLDER,
  ANALYSIS,
  RESULTS,
  RUN,
  SAVE,
  UNDO,
  REDO,
  ADD,
  REMOVE,
  UP,
  DOWN,
  RENAME,
  COPY,
  ZOOM_IN,
  ZOOM_OUT,
  FIT,
  ERROR,
  WARNING,
  NOTE;

  private static final int LARGE_PERCENT = 800;

  /** The icon of a finding. */
  public static Icon of(Finding.Severity severity) {
    return valueOf(severity.name());
  }

  public ImageDescriptor descriptor() {
    return ImageDescriptor.createFromURL(
        Icon.class.getResource("/icons/" + Option.spell(this) + ".svg"));
  }

  /** The shared image, which must not be disposed. */
  public Image image() {
    return shared(name(), this::descriptor);
  }

  /** The image at the size that a desktop shows for a window. */
  public Image large() {
    return shared(
        name() + "-large",
        () ->
            ImageDescriptor.createFromImageDataProvider(
                zoom -> zoom == 100 ? image().getImageData(LARGE_PERCENT) : null));
  }

  private static Image shared(String name, Supplier<ImageDescriptor> descriptor) {
    ImageRegistry images = JFaceResources.getImageRegistry();
    String key = "regimen." + name;
    if (images.getDescriptor(key) == null) {
      images.put(key, descriptor.get());
    }
    return images.get(key);
  }
}
