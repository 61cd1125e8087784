package org.regimen.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.regimen.data.InputException;

/** Says in the user's terms why a bundle does not resolve. */
final class ResolutionFailures {
  private static final Pattern PACKAGE = Pattern.compile("osgi\\.wiring\\.package=([^)]+)");
  private static final Pattern VERSION = Pattern.compile("\\(version>?=([^)]+)");

  private ResolutionFailures() {}

  static InputException explain(PluginJar jar, Bundle bundle, FrameworkWiring wiring) {
    List<InputException> faults =
        bundle.adapt(BundleRevision.class).getDeclaredRequirements(null).stream()
            .filter(need -> isMandatory(need) && wiring.findProviders(need).isEmpty())
            .map(need -> explain(jar, need, wiring))
            .toList();
    return faults.isEmpty()
        ? jar.fault(
            "It does not resolve: what it needs conflicts with what is installed.",
            BundleServices.TELL_AUTHOR)
        : faults.get(0);
  }

  private static boolean isMandatory(BundleRequirement need) {
    Map<String, String> directives = need.getDirectives();
    return "mandatory".equals(directives.getOrDefault("resolution", "mandatory"))
        && "resolve".equals(directives.getOrDefault("effective", "resolve"));
  }

  private static InputException explain(
      PluginJar jar, BundleRequirement need, FrameworkWiring wiring) {
    String filter = need.getDirectives().getOrDefault("filter", need.getNamespace());
    String wanted = find(VERSION, filter).orElse("");
    if (need.getNamespace().equals("osgi.ee")) {
      return jar.fault(
          "It needs Java %s, and this is Java %s.".formatted(wanted, Runtime.version().feature()),
          "Set JAVA_HOME to that Java, or ask its author for a build for Java 17.");
    }
    Optional<String> name = find(PACKAGE, filter);
    if (name.isEmpty()) {
      return jar.fault(
          "It does not resolve: it needs " + filter + ", which is not installed.",
          BundleServices.TELL_AUTHOR);
    }
    return exported(name.get(), wiring)
        .filter(version -> name.get().startsWith("org.regimen."))
        .map(
            version ->
                jar.fault(
                    "It was built for another API version: it needs %s %s, and this Regimen has %s."
                        .formatted(name.get(), wanted, version),
                    "Use the Regimen that it was built for, or build it again with this one's"
                        + " SDK."))
        .orElseGet(
            () ->
                jar.fault(
                    "It does not resolve: it needs the package %s, which is not installed."
                        .formatted((name.get() + " " + wanted).strip()),
                    "Ask its author for a build that holds its libraries."));
  }

  private static Optional<String> exported(String name, FrameworkWiring wiring) {
    return Arrays.stream(wiring.getBundle().getBundleContext().getBundles())
        .map(bundle -> bundle.adapt(BundleRevision.class))
        .flatMap(
            revision -> revision.getDeclaredCapabilities(BundleRevision.PACKAGE_NAMESPACE).stream())
        .filter(export -> name.equals(export.getAttributes().get(BundleRevision.PACKAGE_NAMESPACE)))
        .map(export -> String.valueOf(export.getAttributes().get("version")))
        .findFirst();
  }

  private static Optional<String> find(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).findFirst();
  }
}
