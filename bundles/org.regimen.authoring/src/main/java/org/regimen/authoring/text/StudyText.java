package org.regimen.authoring.text;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.regimen.data.InputException;

/**
 * The immutable YAML text of a study, read and edited by key path. An edit returns a new text in
 * which only the necessary characters differ. An edit that would break the YAML, such as removing
 * an anchor that is in use, throws an {@link InputException}.
 */
public final class StudyText {
  private final String text;
  private final Optional<YamlSpan> root;

  /** The kind of YAML value at a path: none, a scalar, a list or a mapping. */
  public enum Shape {
    ABSENT,
    VALUE,
    LIST,
    KEYS
  }

  /** Accepts any text, even one that is not valid YAML. */
  public StudyText(String text) {
    this.text = text;
    root = YamlSpanReader.read(text);
  }

  /** The whole text, with its comments and layout. */
  public String text() {
    return text;
  }

  /** Whether it is a YAML mapping, so that keys can be read and changed. */
  public boolean isReadable() {
    return root.isPresent();
  }

  /**
   * The study as one line of YAML, which is equal for studies that differ only in comments and
   * layout. A text that cannot be parsed is returned unchanged.
   */
  public String canonicalYaml() {
    return root.map(YamlSpan::inline).orElse(text);
  }

  /** The value at a path as YAML on one line; empty if there is none. */
  public String canonicalYaml(KeyPath path) {
    return find(path).map(YamlSpan::inline).orElse("");
  }

  public Shape shape(KeyPath path) {
    return find(path).map(YamlSpan::shape).orElse(Shape.ABSENT);
  }

  /** The single value at a path, on one line; empty if there is none. */
  public String value(KeyPath path) {
    return find(path).map(StudyText::oneLine).orElse("");
  }

  /** The non-empty scalars in the list at a path. A lone scalar counts as a list of one. */
  public List<String> values(KeyPath path) {
    return find(path).stream()
        .flatMap(
            span ->
                span.isList()
                    ? span.entries().stream().map(YamlSpan.Entry::value)
                    : Stream.of(span))
        .map(StudyText::oneLine)
        .filter(value -> !value.isEmpty())
        .toList();
  }

  private static String oneLine(YamlSpan span) {
    return span.text().strip().replaceAll("\\s*\\n\\s*", " ");
  }

  /** The keys of a mapping or the indices of a list, in order. */
  public List<String> keys(KeyPath path) {
    return find(path).stream()
        .flatMap(span -> span.entries().stream())
        .map(YamlSpan.Entry::key)
        .distinct()
        .toList();
  }

  /** The paths of the innermost keys on a line. Lines are counted from 1. */
  public List<KeyPath> pathsOn(int line) {
    int from = 0;
    for (int passed = 1; passed < line; passed++) {
      from = text.indexOf('\n', from) + 1;
      if (from == 0) {
        return List.of();
      }
    }
    int end = text.indexOf('\n', from);
    int start = from;
    return root.stream()
        .flatMap(all -> overlapping(all, KeyPath.of(), start, end < 0 ? text.length() : end))
        .toList();
  }

  private static Stream<KeyPath> overlapping(YamlSpan span, KeyPath path, int from, int to) {
    List<KeyPath> inner =
        span.entries().stream()
            .filter(
                entry ->
                    span.style() != YamlSpan.Style.ALIAS
                        && entry.from() <= to
                        && entry.to() >= from)
            .flatMap(entry -> overlapping(entry.value(), path.then(entry.key()), from, to))
            .toList();
    return inner.isEmpty() ? Stream.of(path) : inner.stream();
  }

  /** This text with a single value at a path, and any keys that lead to it. */
  public StudyText with(KeyPath path, String value) {
    return put(path, inBrackets -> YamlScalars.write(value, inBrackets));
  }

  /** This text with a list of single values at a path. */
  public StudyText with(KeyPath path, List<String> values) {
    return put(
        path,
        unused ->
            values.stream()
                .map(value -> YamlScalars.write(value, true))
                .collect(Collectors.joining(", ", "[", "]")));
  }

  /** This text with an empty mapping at a path. */
  public StudyText withKeys(KeyPath path) {
    return put(path, unused -> "{}");
  }

  /** This text with the value at a path moved one level in, under a key. */
  public StudyText nested(KeyPath path, String key) {
    return value(path).isEmpty() ? this : with(path.then(key), value(path));
  }

  /** This text with one more mapping in the list at a path. */
  public StudyText withItem(KeyPath path) {
    StudyText own = withAliasExpanded(path);
    Optional<YamlSpan> old = own.find(path).filter(span -> !span.entries().isEmpty());
    if (old.isPresent() && old.get().isList()) {
      return checked(new YamlSplicer(own.text).append(old.get(), "{}"));
    }
    return own.put(path, unused -> "[" + old.map(one -> one.inline() + ", ").orElse("") + "{}]");
  }

  /**
   * This text without an entry and its comments. A parent that is left empty is removed too, if its
   * depth exceeds {@code keptDepth}.
   */
  public StudyText without(KeyPath path, int keptDepth) {
    return remove(path, keptDepth, false);
  }

  /** As {@link #without}, but the comments stay. */
  public StudyText cleared(KeyPath path, int keptDepth) {
    return remove(path, keptDepth, true);
  }

  /** This text with another name for the last key of a path. */
  public StudyText renamed(KeyPath path, String key) {
    StudyText own = withAliasExpanded(path.parent());
    YamlSpan.Entry entry = own.entry(path);
    return checked(
        new YamlSplicer(own.text)
            .splice(
                entry.from(), entry.keyEnd(), YamlScalars.write(key, !own.parent(path).isBlock())));
  }

  /** This text with an entry and its preceding sibling swapped. A first entry stays where it is. */
  public StudyText movedUp(KeyPath path) {
    StudyText own = withAliasExpanded(path.parent());
    YamlSpan parent = own.parent(path);
    int index = parent.entries().indexOf(own.entry(path));
    return index == 0
        ? this
        : checked(
            new YamlSplicer(own.text)
                .swap(parent, parent.entries().get(index - 1), own.entry(path)));
  }

  private StudyText remove(KeyPath path, int keptDepth, boolean keepComments) {
    if (find(path).isEmpty()) {
      return this;
    }
    StudyText own = withAliasExpanded(path.parent());
    YamlSpan parent = own.parent(path);
    if (parent.entries().size() > 1) {
      return checked(
          new YamlSplicer(own.text)
              .remove(parent, parent.entries().indexOf(own.entry(path)), keepComments));
    }
    if (path.depth() == 1) {
      throw refusal();
    }
    if (path.parent().depth() > keptDepth) {
      return own.remove(path.parent(), keptDepth, keepComments);
    }
    return own.put(path.parent(), unused -> parent.isList() ? "[]" : "{}");
  }

  private StudyText put(KeyPath path, Function<Boolean, String> value) {
    StudyText own = withAliasExpanded(path.parent());
    KeyPath known = path;
    while (known.depth() > 0 && own.find(known).isEmpty()) {
      known = known.parent();
    }
    YamlSpan span = own.find(known).orElseThrow(StudyText::refusal);
    List<String> missing = path.keys().subList(known.depth(), path.depth());
    YamlSplicer splicer = new YamlSplicer(own.text);
    if (missing.isEmpty()) {
      return checked(splicer.replace(own.entry(path), value.apply(!own.parent(path).isBlock())));
    }
    if (span.shape() == Shape.KEYS && !span.entries().isEmpty()) {
      return checked(splicer.add(span, missing, value));
    }
    if (known.depth() == 0) {
      throw refusal();
    }
    return checked(splicer.replaceWithMapping(own.parent(known), own.entry(known), missing, value));
  }

  /**
   * Replaces an alias on a path by a copy of its value, so that an edit there does not change the
   * other uses of the anchor.
   */
  private StudyText withAliasExpanded(KeyPath path) {
    for (int depth = 1; depth <= path.depth(); depth++) {
      KeyPath part = new KeyPath(path.keys().subList(0, depth));
      Optional<YamlSpan> alias = find(part).filter(span -> span.style() == YamlSpan.Style.ALIAS);
      if (alias.isPresent()) {
        return checked(new YamlSplicer(text).replace(entry(part), alias.get().inline()));
      }
    }
    return this;
  }

  private Optional<YamlSpan> find(KeyPath path) {
    Optional<YamlSpan> span = root;
    for (String key : path.keys()) {
      span = span.flatMap(outer -> outer.entry(key)).map(YamlSpan.Entry::value);
    }
    return span;
  }

  private YamlSpan parent(KeyPath path) {
    return find(path.parent()).orElseThrow(StudyText::refusal);
  }

  private YamlSpan.Entry entry(KeyPath path) {
    return parent(path).entry(path.last()).orElseThrow(StudyText::refusal);
  }

  private static StudyText checked(String text) {
    StudyText changed = new StudyText(text);
    if (!changed.isReadable()) {
      throw refusal();
    }
    return changed;
  }

  private static InputException refusal() {
    return new InputException(
        "The study",
        "A form cannot make this change, because of how the file is written: another part may refer to this one.",
        "Make it on the Source page.");
  }
}
