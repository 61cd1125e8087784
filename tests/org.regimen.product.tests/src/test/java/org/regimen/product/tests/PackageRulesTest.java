package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md about the packages inside the bundles. */
class PackageRulesTest {
  private static final Pattern USE =
      Pattern.compile("org\\.regimen\\.(\\S+) +-> org\\.regimen\\.(\\S+)");

  /** Two types of the released package data call the parser, which in turn builds its tables. */
  private static final Set<String> RELEASED_CYCLE = Set.of("data", "data.text");

  @Test
  void packagesFormNoCycle() throws IOException {
    Map<String, Set<String>> uses = uses();
    assertThat(uses.get("engine")).contains("engine.plan", "study");
    assertThat(uses.keySet().stream().filter(name -> reachable(name, uses).contains(name)))
        .containsExactlyInAnyOrderElementsOf(RELEASED_CYCLE);
  }

  @Test
  void everyPackageSaysWhatLivesThere() throws IOException {
    List<Path> packages;
    try (Stream<Path> files = Files.walk(BuiltProduct.ROOT.resolve("bundles"))) {
      packages =
          files
              .filter(file -> file.toString().matches(".*/src/main/java/.*\\.java"))
              .map(Path::getParent)
              .distinct()
              .toList();
    }
    assertThat(packages)
        .isNotEmpty()
        .allSatisfy(
            folder ->
                assertThat(folder.resolve("package-info.java"))
                    .content()
                    .startsWith("/**")
                    .contains("@NullMarked"));
  }

  /** The packages that each package's compiled classes refer to, by the JDK's jdeps. */
  private static Map<String, Set<String>> uses() throws IOException {
    StringWriter report = new StringWriter();
    try (Stream<Path> jars = Files.list(BuiltProduct.desktop().resolve("plugins"))) {
      String[] arguments =
          Stream.concat(
                  Stream.of("-verbose:package", "-include", "org\\.regimen\\..*"),
                  jars.filter(jar -> jar.getFileName().toString().startsWith("org.regimen."))
                      .map(Path::toString))
              .toArray(String[]::new);
      int status =
          ToolProvider.findFirst("jdeps")
              .orElseThrow()
              .run(new PrintWriter(report), new PrintWriter(report), arguments);
      assertThat(status).as(report.toString()).isZero();
    }
    return report
        .toString()
        .lines()
        .filter(line -> line.startsWith(" "))
        .flatMap(line -> USE.matcher(line).results())
        .collect(
            Collectors.groupingBy(
                use -> use.group(1), Collectors.mapping(use -> use.group(2), Collectors.toSet())));
  }

  private static Set<String> reachable(String start, Map<String, Set<String>> uses) {
    Set<String> found = new TreeSet<>();
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      uses.getOrDefault(pending.remove(), Set.of()).stream()
          .filter(found::add)
          .forEach(pending::add);
    }
    return found;
  }
}
