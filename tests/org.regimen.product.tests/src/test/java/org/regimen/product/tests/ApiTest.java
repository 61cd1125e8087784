package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tests that the SDK's API keeps the released signatures that api.txt records. */
class ApiTest {
  private static final Path RECORD = Path.of("api.txt");
  private static final String VERSION = " has version ";

  @Test
  void theApiKeepsAllThatWasReleased() throws Exception {
    SortedSet<String> now = current();
    List<String> released = Files.readAllLines(RECORD);
    assertThat(breaks(released, now)).as("changes that would break plug-ins").isEmpty();
    assertThat(unversioned(released, now))
        .as("packages that have grown, and need a higher minor version in bnd.bnd")
        .isEmpty();
    if (System.getProperty("api.record") != null) {
      Files.write(RECORD, now);
    }
    now.removeAll(Files.readAllLines(RECORD));
    assertThat(now).as("additions to record with ./mvnw verify -Dapi.record").isEmpty();
  }

  @Test
  void aLostMethodAndANewDemandAreBreaksButANewTypeIsNot() {
    List<String> released = List.of("a.B is interface", "a.B old(): int", "a" + VERSION + "1.0.0");
    Set<String> later =
        Set.of(
            "a.B is interface",
            "a.B" + ApiSignatures.MUST_IMPLEMENT + "more(): int",
            "a.C" + ApiSignatures.MUST_IMPLEMENT + "any(): int",
            "a" + VERSION + "1.0.0");
    assertThat(breaks(released, later))
        .containsExactly("a.B old(): int", "a.B" + ApiSignatures.MUST_IMPLEMENT + "more(): int");
    assertThat(unversioned(released, later)).containsExactly("a");
  }

  private static String owner(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  /**
   * Returns the released signatures that are gone, and the abstract methods that a released type
   * has gained. An abstract method that becomes a default method breaks nothing.
   */
  private static List<String> breaks(List<String> released, Set<String> now) {
    Set<String> types = released.stream().map(ApiTest::owner).collect(Collectors.toSet());
    return Stream.concat(
            released.stream()
                .filter(
                    line ->
                        !now.contains(line)
                            && !line.contains(ApiSignatures.MUST_IMPLEMENT)
                            && !line.contains(VERSION)),
            now.stream()
                .filter(
                    line ->
                        line.contains(ApiSignatures.MUST_IMPLEMENT)
                            && types.contains(owner(line))
                            && !released.contains(line)))
        .toList();
  }

  /**
   * Returns the packages that have gained a signature but kept their version. An older Regimen
   * would then start a plug-in that needs the addition.
   */
  private static List<String> unversioned(List<String> released, Set<String> now) {
    return now.stream()
        .filter(line -> !released.contains(line) && !line.contains(VERSION))
        .map(line -> owner(line).replaceFirst("\\.[^.]*$", ""))
        .distinct()
        .filter(
            name ->
                released.stream()
                    .anyMatch(line -> line.startsWith(name + VERSION) && now.contains(line)))
        .toList();
  }

  private static SortedSet<String> current() throws Exception {
    Path api = BuiltProduct.desktop().resolve("sdk/regimen-api.jar");
    Path testing = api.resolveSibling("regimen-testing.jar");
    List<URL> classPath = new ArrayList<>(List.of(api.toUri().toURL(), testing.toUri().toURL()));
    try (Stream<Path> bundles = Files.list(BuiltProduct.desktop().resolve("plugins"))) {
      for (Path swt :
          bundles
              .filter(jar -> jar.getFileName().toString().startsWith("org.eclipse.swt."))
              .toList()) {
        classPath.add(swt.toUri().toURL());
      }
    }
    SortedSet<String> lines = new TreeSet<>();
    try (URLClassLoader loader = new URLClassLoader(classPath.toArray(URL[]::new))) {
      for (Path path : List.of(api, testing)) {
        try (JarFile jar = new JarFile(path.toFile())) {
          for (String name :
              jar.stream()
                  .map(JarEntry::getName)
                  .filter(name -> name.endsWith(".class"))
                  .toList()) {
            lines.addAll(
                ApiSignatures.of(loader.loadClass(name.replace(".class", "").replace('/', '.'))));
          }
          Stream.ofNullable(jar.getManifest().getMainAttributes().getValue("Export-Package"))
              .flatMap(exports -> Stream.of(exports.split(",")))
              .forEach(export -> lines.add(export.replace(";version=", VERSION)));
        }
      }
    }
    return lines;
  }
}
