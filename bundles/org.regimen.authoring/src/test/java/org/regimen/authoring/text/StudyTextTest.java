package org.regimen.authoring.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.regimen.data.InputException;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

class StudyTextTest {
  private static final String STUDY =
      """
      # Head 😀
      format: 1
      title: "A # title"   # beside
      data: {id: id, time: k}

      weights: &shared
        treatment:
          # above
          denominator: >
            a +
            b
          numerator: 1  # stable
      empty:
      list:
        - kind: x
          terms: y
        - {kind: z}
      analyses:
        one:
          weights: *shared
        two: {}
      # Foot
      """;
  private static final List<String> VALUES =
      List.of(
          "x",
          "!aids",
          "pmin(a, 1)",
          "a: b",
          "a #b",
          "\"q\"",
          "-1",
          "- a",
          "null",
          "*",
          "{x}",
          "é😀",
          "a\\b",
          "`a b`",
          "a\u0007b",
          "x:",
          "[1]",
          "'",
          "a ? b");

  private static KeyPath path(String keys) {
    return KeyPath.of(keys.split("/", -1));
  }

  @Test
  void aNewValueChangesItsOwnCharactersAlone() {
    assertThat(new StudyText(STUDY).with(path("title"), "B").text())
        .isEqualTo(STUDY.replace("\"A # title\"", "B"));
    assertThat(new StudyText(STUDY).with(path("data/outcome"), "c(1, 2)").text())
        .isEqualTo(STUDY.replace("time: k", "time: k, outcome: \"c(1, 2)\""));
    assertThat(new StudyText(STUDY).with(path("analyses/two/bootstrap/replicates"), "5").text())
        .isEqualTo(STUDY.replace("two: {}", "two:\n    bootstrap:\n      replicates: 5"));
  }

  @Test
  void aClearedFieldLeavesItsComment() {
    assertThat(new StudyText(STUDY).cleared(path("title"), 0).text())
        .isEqualTo(STUDY.replace("title: \"A # title\"   ", ""));
  }

  @Test
  void anEmptiedGroupGoesButNotItsAnalysis() {
    StudyText text =
        new StudyText("format: 1\nanalyses:\n  a:\n    bootstrap:\n      replicates: 5\n");
    assertThat(text.cleared(path("analyses/a/bootstrap/replicates"), 2).text())
        .isEqualTo("format: 1\nanalyses:\n  a: {}\n");
  }

  @Test
  void aChangeThroughAnAliasLeavesTheAnchorAlone() {
    StudyText text =
        new StudyText(STUDY).with(path("analyses/one/weights/treatment/numerator"), "k");
    assertThat(text.value(path("analyses/one/weights/treatment/numerator"))).isEqualTo("k");
    assertThat(text.value(path("analyses/one/weights/treatment/denominator"))).isEqualTo("a + b");
    assertThat(text.value(path("weights/treatment/numerator"))).isEqualTo("1");
    assertThatThrownBy(() -> new StudyText(STUDY).without(path("weights"), 0))
        .isInstanceOf(InputException.class);
  }

  @Test
  void anEntryMovesWithItsComments() {
    assertThat(new StudyText("a: 1\r\n# about b\r\nb: 2 # too").movedUp(path("b")).text())
        .isEqualTo("# about b\r\nb: 2 # too\r\na: 1");
  }

  @Test
  void aLineKnowsItsKeys() {
    assertThat(new StudyText(STUDY).pathsOn(4)).containsExactly(path("data/id"), path("data/time"));
    assertThat(new StudyText(STUDY).pathsOn(7)).containsExactly(path("weights/treatment"));
  }

  @Test
  void commentsAndLayoutAreNoPartOfItsMeaning() {
    assertThat(new StudyText("a:\n  b: 1 # c\n").canonicalYaml())
        .isEqualTo(new StudyText("a: {b: 1}").canonicalYaml())
        .isNotEqualTo(new StudyText("a: {b: 2}").canonicalYaml());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a: [", "- 1", "a: *b", "a: !x 1", "a: 1\n---\nb: 2"})
  void whatIsNoMappingIsNotChanged(String text) {
    assertThat(new StudyText(text).isReadable()).isFalse();
    assertThatThrownBy(() -> new StudyText(text).with(path("a"), "1"))
        .isInstanceOf(InputException.class);
  }

  /** Applies random edits to the text and to plain maps, and compares them by loading the YAML. */
  @Property(tries = 150, seed = "6")
  void anyChangesMeanWhatTheyWouldOnPlainMaps(@ForAll long seed) {
    Random random = new Random(seed);
    String start = STUDY.replace("*shared", "{a: b}").replace("empty:\n", "empty: ''\n");
    StudyText text = new StudyText(random.nextBoolean() ? start : start.replace("\n", "\r\n"));
    Map<Object, Object> expected = mapping(load(text));
    for (int step = 0; step < 10; step++) {
      KeyPath parent = KeyPath.of();
      Map<Object, Object> map = expected;
      Object key = pick(map, random);
      while (map.get(key) instanceof Map<?, ?> inner && random.nextInt(5) > 0) {
        parent = parent.then(key.toString());
        Map<Object, Object> copy = mapping(inner);
        map.put(key, copy);
        map = copy;
        key = pick(map, random);
      }
      text = change(text, parent.then(key.toString()), map, random);
      assertThat(load(text)).as(text.text()).isEqualTo(expected);
    }
  }

  private static StudyText change(
      StudyText text, KeyPath path, Map<Object, Object> map, Random random) {
    String value = VALUES.get(random.nextInt(VALUES.size()));
    int kind = random.nextInt(map.containsKey(path.last()) ? 6 : 3);
    if (kind == 3 && (path.depth() > 1 || map.size() > 1)) {
      map.remove(path.last());
      return text.cleared(path, path.depth() - 1);
    } else if (kind == 4 && !map.containsKey(value)) {
      map.put(value, map.remove(path.last()));
      return text.renamed(path, value);
    } else if (kind == 5) {
      return text.movedUp(path);
    } else if (kind == 2 && !(map.get(path.last()) instanceof Map)) {
      map.put(path.last(), Map.of("in", value));
      return text.with(path.then("in"), value);
    }
    map.put(path.last(), kind == 1 ? List.of(value, "2") : value);
    return kind == 1 ? text.with(path, List.of(value, "2")) : text.with(path, value);
  }

  private static Object pick(Map<Object, Object> map, Random random) {
    int index = random.nextInt(map.size() + 1);
    return index < map.size()
        ? List.copyOf(map.keySet()).get(index)
        : VALUES.get(random.nextInt(VALUES.size()));
  }

  private static Map<Object, Object> mapping(Object node) {
    return new LinkedHashMap<>((Map<?, ?>) node);
  }

  private static Object load(StudyText text) {
    return new Load(LoadSettings.builder().setSchema(new FailsafeSchema()).build())
        .loadFromString(text.text());
  }

  @Test
  void listsOfMappingsGrowAndShrink() {
    StudyText text =
        new StudyText(STUDY)
            .withItem(path("list"))
            .with(path("list/2/kind"), "w")
            .cleared(path("list/0/kind"), 2)
            .without(path("list/1"), 1);
    assertThat(text.canonicalYaml(path("list"))).isEqualTo("[{terms: y}, {kind: w}]");
  }

  @Test
  void aTypedListIsSplitOutsideBracketsAndQuotes() {
    List<String> items = List.of("pmin(a, 1)", "never, ever", "2");
    assertThat(YamlScalars.split(YamlScalars.join(items))).isEqualTo(items);
  }
}
