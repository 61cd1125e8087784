package org.regimen.plugins;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.regimen.api.Finding;
import org.regimen.data.InputException;
import org.regimen.data.Spelling;
import org.regimen.data.file.AtomicFile;

/**
 * Lists, installs and removes the user's plug-ins in a running Regimen. Only the user's own folder
 * is ever searched, so a study cannot bring code with it. Create one instance for a process;
 * changes take effect at once.
 */
public final class PluginManager {
  private final BundleContext context;
  private final Path folder;
  private volatile InstalledComponents installed;

  private PluginManager(BundleContext context, Path folder) {
    this.context = context;
    this.folder = folder;
    installed = PluginLoader.load(context, jars(folder));
  }

  /**
   * Starts the user's plug-ins. One that fails is left out, with its reason.
   *
   * @param context the context of the application's bundle, whose version is taken as Regimen's
   */
  public static PluginManager start(BundleContext context) {
    return new PluginManager(context, home().resolve("plugins"));
  }

  /** The user's folder: REGIMEN_HOME, or else .regimen in the home folder. It may not exist yet. */
  public static Path home() {
    // Java takes user.home from the password file, which need not list a container's user.
    Optional<String> home = File.separatorChar == '/' ? variable("HOME") : Optional.empty();
    return variable("REGIMEN_HOME")
        .map(Path::of)
        .orElseGet(() -> Path.of(home.orElse(System.getProperty("user.home")), ".regimen"))
        .toAbsolutePath();
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
  }

  /** The folder that holds the jars. */
  public Path folder() {
    return folder;
  }

  /** The folder of the SDK, which lies beside the folder of Regimen's own bundles. */
  public Path sdk() {
    return requireNonNull(context.getBundle().adapt(File.class))
        .toPath()
        .toAbsolutePath()
        .resolve("../../sdk")
        .normalize();
  }

  /** Returns the estimators, readers and bundles that are available now. */
  public InstalledComponents installed() {
    return installed;
  }

  /** The user's plug-ins by id, those that failed among them. */
  public List<Plugin> list() {
    return installed.plugins();
  }

  /**
   * Starts a jar and, if it works, copies it to the user's folder in place of any with its id.
   *
   * @throws InputException if it does not work or cannot be copied; nothing has then changed
   */
  public synchronized Plugin install(Path file) {
    PluginJar jar = PluginJar.read(file);
    Path target = folder.resolve(jar.installedName());
    List<Path> replaced =
        list().stream().filter(old -> old.id().equals(jar.id())).map(Plugin::file).toList();
    try {
      Optional<Finding> failure =
          find(PluginLoader.load(context, append(without(replaced), file)), file).failure();
      if (failure.isPresent()) {
        throw new InputException(
            failure.get().where(),
            failure.get().what(),
            failure.get().remedy() + " It was not installed.");
      }
      PluginLoader.load(context, without(replaced));
      Files.createDirectories(folder);
      AtomicFile.replace(target, out -> Files.copy(file, out));
      for (Path old : replaced) {
        if (!old.equals(target)) {
          Files.deleteIfExists(old);
        }
      }
    } catch (IOException e) {
      throw unwritable(e);
    } finally {
      installed = PluginLoader.load(context, jars(folder));
    }
    return find(installed, target);
  }

  /**
   * Stops a plug-in and deletes its jar.
   *
   * @param name its id, its file's name, or the id of one of its estimators
   * @throws InputException if there is no such plug-in, or it cannot be deleted
   */
  public synchronized Plugin remove(String name) {
    Plugin plugin =
        list().stream()
            .filter(candidate -> candidate.isNamed(name))
            .max(
                Comparator.comparing((Plugin candidate) -> candidate.id().equals(name))
                    .thenComparing(candidate -> candidate.failure().isPresent()))
            .orElseThrow(() -> unknown(name));
    try {
      PluginLoader.load(context, without(List.of(plugin.file())));
      Files.deleteIfExists(plugin.file());
    } catch (IOException e) {
      throw unwritable(e);
    } finally {
      installed = PluginLoader.load(context, jars(folder));
    }
    return plugin;
  }

  private InputException unknown(String name) {
    if (installed.estimators().stream().anyMatch(estimator -> estimator.id().equals(name))) {
      return new InputException(
          "plug-in " + name, "This estimator is part of Regimen.", "Only plug-ins can be removed.");
    }
    return new InputException(
        "plug-in " + name,
        "It is not installed in " + folder + ".",
        list().isEmpty()
            ? "No plug-in is."
            : Spelling.suggest(name, list().stream().map(Plugin::id).toList()));
  }

  private InputException unwritable(IOException failure) {
    return new InputException(
        folder.toString(),
        "The folder of plug-ins cannot be written (" + failure.getMessage() + ").",
        "Check the free space, or set REGIMEN_HOME to a folder of your own.");
  }

  private static Plugin find(InstalledComponents all, Path file) {
    return all.plugins().stream()
        .filter(plugin -> plugin.file().equals(file))
        .findFirst()
        .orElseThrow();
  }

  private List<Path> without(List<Path> some) {
    return jars(folder).stream().filter(jar -> !some.contains(jar)).toList();
  }

  private static List<Path> append(List<Path> some, Path last) {
    return Stream.concat(some.stream(), Stream.of(last)).toList();
  }

  /**
   * Lists the jars, oldest first, so that a new plug-in never takes the id of an estimator that is
   * in use.
   */
  private static List<Path> jars(Path folder) {
    File[] jars =
        folder.toFile().listFiles((unused, name) -> name.endsWith(".jar") && !name.startsWith("."));
    return Stream.of(Objects.requireNonNullElse(jars, new File[0]))
        .sorted(Comparator.comparingLong(File::lastModified).thenComparing(File::getName))
        .map(File::toPath)
        .toList();
  }
}
