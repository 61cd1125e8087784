package org.regimen.launcher;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The main class of every launcher, which starts either a command or the workbench. It finds the
 * installation from the path of its own jar, which is in the plugins folder.
 */
public final class Launcher {
  private static final int LEAST_JAVA = 17;
  private static final int EQUINOX_FAILED = 13;

  private Launcher() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments)
      throws ReflectiveOperationException, URISyntaxException {
    if (Runtime.version().feature() < LEAST_JAVA) {
      fail(
          "Regimen needs Java "
              + LEAST_JAVA
              + " or later, and this is Java "
              + Runtime.version()
              + ". Set JAVA_HOME to a later one.");
    }
    Path jar = Path.of(Launcher.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try {
      // The stats bundle loads the Vector API's module after Equinox has listed the JDK's packages,
      // so bundles can reach it only by boot delegation.
      System.getProperties()
          .putIfAbsent("org.osgi.framework.bootdelegation", "jdk.incubator.vector");
      System.exit(dispatch(jar.resolve("../..").normalize(), List.of(arguments)));
    } catch (IOException e) {
      fail(
          "Regimen cannot start ("
              + e
              + "). It needs a whole installation, and a temporary folder with some free space,"
              + " which TMPDIR can name.");
    }
  }

  /**
   * Starts the workbench or a command. A full installation has the workbench's configuration in
   * configuration/, and that of the commands in configuration/batch.
   */
  private static int dispatch(Path home, List<String> arguments)
      throws IOException, ReflectiveOperationException {
    Path configuration = home.resolve("configuration");
    Path apart = configuration.resolve("batch");
    boolean full = Files.isDirectory(apart);
    if (Boolean.getBoolean("regimen.desktop")) {
      return run(home, configuration, workbench(arguments));
    }
    if (full
        && arguments.indexOf("workbench") == 0
        && Collections.disjoint(arguments, List.of("-h", "--help"))) {
      return run(home, configuration, workbench(arguments.subList(1, arguments.size())));
    }
    return command(home, new BundleList(home, full ? apart : configuration), arguments);
  }

  private static int command(Path home, BundleList bundles, List<String> arguments)
      throws IOException, ReflectiveOperationException {
    System.setProperty("osgi.install.area", "file:" + home + "/");
    String headless = Launcher.class.getPackageName() + ".HeadlessLauncher";
    // The launcher's own jar is loaded again beside the framework, so that the class sees both.
    URL[] classPath = {
      bundles.framework().toUri().toURL(),
      Launcher.class.getProtectionDomain().getCodeSource().getLocation()
    };
    try {
      return (Integer)
          new URLClassLoader(classPath, ClassLoader.getPlatformClassLoader())
              .loadClass(headless)
              .getMethod("run", Map.class, Path.class, String[].class)
              .invoke(
                  null,
                  bundles.autoStartFlags(),
                  ScratchConfiguration.empty(),
                  arguments.toArray(new String[0]));
    } catch (InvocationTargetException e) {
      StringWriter record = new StringWriter();
      e.getTargetException().printStackTrace(new PrintWriter(record));
      return explain(record.toString());
    }
  }

  private static List<String> workbench(List<String> arguments) {
    if (System.getProperty("os.name").equals("Linux")
        && Stream.of("DISPLAY", "WAYLAND_DISPLAY")
            .allMatch(name -> System.getenv().getOrDefault(name, "").isEmpty())) {
      fail("The workbench needs a display, and there is none. Use 'regimen run' here.");
    }
    List<String> options =
        new ArrayList<>(
            List.of(
                "-product",
                "org.regimen.workbench.product",
                "-application",
                "org.regimen.workbench.application",
                "-data",
                "@noDefault"));
    options.addAll(arguments);
    return options;
  }

  private static int run(Path home, Path source, List<String> application)
      throws IOException, ReflectiveOperationException {
    Path configuration = ScratchConfiguration.copyOf(source);
    String[] options =
        Stream.concat(
                Stream.of("-configuration", configuration.toString(), "-nosplash"),
                application.stream())
            .toArray(String[]::new);
    Class<?> equinox =
        new URLClassLoader(new URL[] {equinoxJar(home).toUri().toURL()})
            .loadClass("org.eclipse.equinox.launcher.Main");
    int status =
        (Integer)
            equinox
                .getMethod("run", String[].class)
                .invoke(equinox.getConstructor().newInstance(), (Object) options);
    if (status != EQUINOX_FAILED) {
      return status;
    }
    // Equinox puts its log's path in this property. The log is printed now, because it may be in
    // the temporary configuration, which is deleted on exit.
    Path log = Path.of(System.getProperty("osgi.logfile", ""));
    return explain(Files.isRegularFile(log) ? Files.readString(log) : "");
  }

  private static int explain(String record) {
    System.err.println(
        record.contains("OutOfMemoryError")
            ? "error: Regimen ran out of memory while starting. Allow more with JAVA_OPTS=-Xmx1g."
            : "error: Regimen could not run. The log of its framework follows.\n" + record);
    return 1;
  }

  private static Path equinoxJar(Path home) throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(home.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar")) {
      Iterator<Path> found = jars.iterator();
      if (!found.hasNext()) {
        throw new NoSuchFileException("org.eclipse.equinox.launcher");
      }
      return found.next();
    }
  }

  private static void fail(String message) {
    System.err.println("error: " + message);
    System.exit(1);
  }
}
