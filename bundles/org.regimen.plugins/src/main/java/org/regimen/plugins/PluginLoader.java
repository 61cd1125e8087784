package org.regimen.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.FrameworkWiring;
import org.regimen.api.Finding;
import org.regimen.data.InputException;

/**
 * Makes the OSGi framework hold exactly the given plug-in jars, starts them, and records why any of
 * them does not work.
 */
final class PluginLoader {
  private static final String LOCATION = "regimen-plugin:";
  private static final int REFRESH_SECONDS = 30;

  private final BundleContext context;
  private final FrameworkWiring wiring;
  private final Map<String, String> versions = new TreeMap<>();
  private BundleServices services;

  private PluginLoader(BundleContext context) {
    this.context = context;
    wiring = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).adapt(FrameworkWiring.class);
    services = BundleServices.of(context, bundle -> !isPlugin(bundle));
    Arrays.stream(context.getBundles())
        .filter(bundle -> !isPlugin(bundle))
        .forEach(bundle -> versions.put(bundle.getSymbolicName(), bundle.getVersion().toString()));
  }

  /**
   * Loads the jars. If two claim the same id or file extension, the earlier one wins. Regimen's own
   * bundles win over any plug-in.
   */
  static InstalledComponents load(BundleContext context, List<Path> files) {
    return new PluginLoader(context).load(files);
  }

  private InstalledComponents load(List<Path> files) {
    Map<Path, Plugin> plugins = new HashMap<>();
    List<PluginJar> jars = new ArrayList<>();
    for (Path file : files) {
      try {
        jars.add(PluginJar.read(file));
      } catch (InputException fault) {
        plugins.put(file, failed(String.valueOf(file.getFileName()), "", file, fault));
      }
    }
    keepOnly(jars);
    // All are installed before any starts, because one may use another's packages.
    Map<PluginJar, Bundle> bundles = new LinkedHashMap<>();
    for (PluginJar jar : jars) {
      try {
        bundles.put(jar, install(jar, bundles.keySet()));
      } catch (InputException fault) {
        plugins.put(jar.file(), failed(jar.id(), jar.version(), jar.file(), fault));
      }
    }
    List<PluginJar> working = new ArrayList<>();
    bundles.forEach(
        (jar, bundle) -> {
          try {
            plugins.put(jar.file(), start(jar, bundle));
            working.add(jar);
          } catch (InputException fault) {
            plugins.put(jar.file(), failed(jar.id(), jar.version(), jar.file(), fault));
          }
        });
    uninstallAllExcept(working);
    Version version = context.getBundle().getVersion();
    return new InstalledComponents(
        version.getMajor() + "." + version.getMinor() + "." + version.getMicro(),
        services.estimators(),
        services.readers(),
        Collections.unmodifiableMap(versions),
        plugins.values().stream()
            .sorted(Comparator.comparing(Plugin::id).thenComparing(Plugin::file))
            .toList());
  }

  private static Plugin failed(String id, String version, Path file, InputException fault) {
    Finding reason = Finding.warning("plug-in " + id, fault.what(), fault.remedy());
    return new Plugin(id, version, file, List.of(), List.of(), Optional.of(reason));
  }

  private static boolean isPlugin(Bundle bundle) {
    return bundle.getLocation().startsWith(LOCATION);
  }

  private static String location(PluginJar jar) {
    return LOCATION + jar.sha256() + ":" + jar.file().toAbsolutePath();
  }

  /**
   * Uninstalls every other plug-in and refreshes the framework. The refresh closes their jars,
   * which Windows cannot delete while they are open.
   */
  private void keepOnly(List<PluginJar> jars) {
    uninstallAllExcept(jars);
    if (wiring.getRemovalPendingBundles().isEmpty()) {
      return;
    }
    CountDownLatch refreshed = new CountDownLatch(1);
    wiring.refreshBundles(null, event -> refreshed.countDown());
    try {
      if (!refreshed.await(REFRESH_SECONDS, TimeUnit.SECONDS)) {
        throw new IllegalStateException("A plug-in that was removed did not stop");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Loading the plug-ins was interrupted");
    }
  }

  private void uninstallAllExcept(List<PluginJar> jars) {
    List<String> wanted = jars.stream().map(PluginLoader::location).toList();
    for (Bundle bundle : context.getBundles()) {
      if (isPlugin(bundle) && !wanted.contains(bundle.getLocation())) {
        try {
          bundle.uninstall();
        } catch (BundleException e) {
          throw new IllegalStateException(bundle.getSymbolicName() + " could not be unloaded", e);
        }
      }
    }
  }

  private Bundle install(PluginJar jar, Set<PluginJar> earlier) {
    if (versions.containsKey(jar.id())) {
      throw jar.fault(
          "It repeats the id of a bundle that is part of Regimen.", BundleServices.TELL_AUTHOR);
    }
    if (earlier.stream().anyMatch(other -> other.id().equals(jar.id()))) {
      throw jar.fault(
          "It repeats the id of a plug-in that was installed earlier.",
          "Install the one that you want again, which replaces both.");
    }
    // With a reference: URL, the framework reads the jar in place and does not copy it.
    try (InputStream reference =
        URI.create("reference:" + jar.file().toAbsolutePath().toFile().toURI())
            .toURL()
            .openStream()) {
      return context.installBundle(location(jar), reference);
    } catch (BundleException | IOException | IllegalArgumentException e) {
      throw jar.fault(
          "It cannot be loaded: " + BundleServices.rootCause(e) + ".", BundleServices.TELL_AUTHOR);
    }
  }

  private Plugin start(PluginJar jar, Bundle bundle) {
    if (!wiring.resolveBundles(List.of(bundle))) {
      throw ResolutionFailures.explain(jar, bundle, wiring);
    }
    BundleServices own = activate(jar, bundle);
    if (own.estimators().isEmpty()
        && own.readers().isEmpty()
        && bundle.getEntry("plugin.xml") == null
        && bundle.getHeaders().get(Constants.EXPORT_PACKAGE) == null) {
      throw jar.fault(
          "It offers no estimator and no reader.",
          "Its author must mark the class @Component(service = Estimator.class).");
    }
    refuseDuplicates(jar, "estimator id", services.ids(), own.ids());
    refuseDuplicates(jar, "reader for", services.extensions(), own.extensions());
    services = services.plus(own);
    versions.put(jar.id(), jar.versionWithChecksum());
    return new Plugin(
        jar.id(), jar.version(), jar.file(), own.ids(), own.extensions(), Optional.empty());
  }

  private BundleServices activate(PluginJar jar, Bundle bundle) {
    try {
      bundle.start(Bundle.START_TRANSIENT);
      BundleServices own = BundleServices.of(context, bundle::equals);
      own.checkDeclarations();
      return own;
    } catch (InputException fault) {
      throw fault;
    } catch (BundleException
        | RuntimeException
        | LinkageError
        | AssertionError
        | StackOverflowError e) {
      throw jar.fault(
          "It failed on starting: " + BundleServices.rootCause(e) + ".",
          BundleServices.TELL_AUTHOR);
    }
  }

  private static void refuseDuplicates(
      PluginJar jar, String kind, List<String> taken, List<String> offered) {
    Set<String> seen = new HashSet<>(taken);
    for (String name : offered) {
      if (!seen.add(name)) {
        throw jar.fault(
            "It repeats the " + kind + " '" + name + "', which is already installed.",
            "Remove one of the two, or ask the author to choose another name.");
      }
    }
  }
}
