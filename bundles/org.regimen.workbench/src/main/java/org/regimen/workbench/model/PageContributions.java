package org.regimen.workbench.model;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.Platform;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.FillLayout;
import org.eclipse.swt.widgets.Composite;
import org.regimen.workbench.ui.TextColour;
import org.regimen.workbench.ui.Widgets;

/** The tabs that plug-ins add through the extension point. */
public final class PageContributions {
  private PageContributions() {}

  /** One plug-in's tab. */
  public record Contribution(IConfigurationElement element, String name) {
    /** Fills a tab. If the plug-in fails, the tab says so and the workbench goes on. */
    public <T> void fill(Composite tab, Class<T> type, BiConsumer<T, Composite> create) {
      Composite own = new Composite(tab, SWT.NONE);
      own.setLayout(new FillLayout());
      try {
        create.accept(type.cast(element.createExecutableExtension("class")), Widgets.fill(own));
      } catch (CoreException | RuntimeException | LinkageError failure) {
        own.dispose();
        ILog.of(PageContributions.class).error("The tab " + name + " failed", failure);
        Widgets.paragraph(
                Widgets.box(tab, 1, 16),
                "A plug-in could not make this tab ("
                    + failure
                    + "). Tell its authors, or remove it under File > Plug-ins.")
            .setForeground(TextColour.ERROR.colour());
      }
    }
  }

  /** The tabs of a kind, studyPage or resultPage, that apply where some estimators are used. */
  public static List<Contribution> of(String kind, Set<String> estimators) {
    return Stream.of(
            Platform.getExtensionRegistry()
                .getConfigurationElementsFor("org.regimen.workbench.pages"))
        .filter(element -> element.getName().equals(kind))
        .filter(
            element ->
                element.getAttribute("estimator") == null
                    || estimators.contains(element.getAttribute("estimator")))
        .map(
            element ->
                new Contribution(
                    element,
                    Objects.toString(
                        element.getAttribute("name"), element.getContributor().getName())))
        .toList();
  }
}
