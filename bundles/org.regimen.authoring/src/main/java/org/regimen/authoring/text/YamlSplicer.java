package org.regimen.authoring.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The character-level changes to one YAML text. Each method returns the whole new text. */
record YamlSplicer(String text) {
  private static final Pattern COMMENT = Pattern.compile("(?<!\\S)#.*");

  /** Gives an entry another value, written on one line. */
  String replace(YamlSpan.Entry entry, String written) {
    YamlSpan old = entry.value();
    String value = (old.anchor().isEmpty() ? "" : "&" + old.anchor() + " ") + written;
    if (old.from() < old.to() && (!old.isBlock() || entry.from() == entry.keyEnd())) {
      return splice(old.from(), old.to(), value);
    }
    return splice(
        entry.keyEnd() + (entry.from() == entry.keyEnd() ? 1 : 0),
        entry.to(),
        (entry.from() == entry.keyEnd() ? " " : ": ") + value);
  }

  /** Adds nested keys and their value after the last entry of a non-empty mapping. */
  String add(YamlSpan mapping, List<String> keys, Function<Boolean, String> value) {
    YamlSpan.Entry last = mapping.entries().get(mapping.entries().size() - 1);
    return mapping.isBlock()
        ? insert(lineEnd(last.to()), lines(keys, value.apply(false), column(last.from())))
        : insert(last.to(), ", " + inline(keys, value.apply(true)));
  }

  /** Puts nested keys and their value in place of an entry's empty or single value. */
  String replaceWithMapping(
      YamlSpan parent, YamlSpan.Entry entry, List<String> keys, Function<Boolean, String> value) {
    if (!parent.isBlock() || parent.isList()) {
      return replace(entry, "{" + inline(keys, value.apply(true)) + "}");
    }
    String anchor = entry.value().anchor().isEmpty() ? "" : " &" + entry.value().anchor();
    int end = lineEnd(entry.to());
    return splice(
        entry.keyEnd(),
        end,
        ":"
            + anchor
            + text.substring(entry.to(), end)
            + lines(keys, value.apply(false), column(entry.from()) + 2));
  }

  /** Appends an item to a non-empty list. */
  String append(YamlSpan list, String item) {
    YamlSpan.Entry last = list.entries().get(list.entries().size() - 1);
    return list.isBlock()
        ? insert(lineEnd(last.to()), newline() + " ".repeat(column(last.from())) + "- " + item)
        : insert(last.to(), ", " + item);
  }

  /** Removes one of several entries. Its comments go with it, or stay as lines of their own. */
  String remove(YamlSpan parent, int index, boolean keepComments) {
    List<YamlSpan.Entry> entries = parent.entries();
    YamlSpan.Entry entry = entries.get(index);
    if (!parent.isBlock() || !isFirstOnLine(entry)) {
      return index + 1 < entries.size()
          ? splice(entry.from(), entries.get(index + 1).from(), "")
          : splice(entries.get(index - 1).to(), entry.to(), "");
    }
    int end = lineEnd(entry.to());
    String kept =
        keepComments
            ? comments(entry, end)
                .map(comment -> " ".repeat(column(entry.from())) + comment + newline())
                .collect(Collectors.joining())
            : "";
    return splice(
        lineStart(entry.from()),
        text.startsWith(newline(), end) ? end + newline().length() : end,
        kept);
  }

  /** Swaps two neighbours, each with the comments above and beside it. */
  String swap(YamlSpan parent, YamlSpan.Entry first, YamlSpan.Entry second) {
    boolean byLines = parent.isBlock() && isFirstOnLine(first);
    int a = byLines ? withCommentsAbove(first) : first.from();
    int b = byLines ? lineEnd(first.to()) : first.to();
    int c = byLines ? Math.max(b + newline().length(), withCommentsAbove(second)) : second.from();
    int d = byLines ? lineEnd(second.to()) : second.to();
    return splice(a, d, text.substring(c, d) + text.substring(b, c) + text.substring(a, b));
  }

  String splice(int from, int to, String inserted) {
    return text.substring(0, from) + inserted + text.substring(to);
  }

  private String insert(int at, String inserted) {
    return splice(at, at, inserted);
  }

  private Stream<String> comments(YamlSpan.Entry entry, int end) {
    char[] bare = text.toCharArray();
    blankScalars(entry, bare);
    return COMMENT
        .matcher(new String(bare, entry.from(), end - entry.from()))
        .results()
        .map(found -> found.group());
  }

  private static void blankScalars(YamlSpan.Entry entry, char[] bare) {
    YamlSpan value = entry.value();
    Arrays.fill(bare, entry.from(), entry.keyEnd(), 'x');
    if (value.shape() == StudyText.Shape.VALUE) {
      Arrays.fill(bare, value.from(), value.to(), 'x');
    } else if (value.style() != YamlSpan.Style.ALIAS) {
      value.entries().forEach(inner -> blankScalars(inner, bare));
    }
  }

  private int withCommentsAbove(YamlSpan.Entry entry) {
    int start = lineStart(entry.from());
    while (start > 0 && text.substring(lineStart(start - 1), start).strip().startsWith("#")) {
      start = lineStart(start - 1);
    }
    return start;
  }

  private String lines(List<String> keys, String value, int indent) {
    return IntStream.range(0, keys.size())
        .mapToObj(
            i ->
                newline()
                    + " ".repeat(indent + 2 * i)
                    + YamlScalars.write(keys.get(i), false)
                    + ":")
        .collect(Collectors.joining("", "", " " + value));
  }

  private static String inline(List<String> keys, String value) {
    return keys.stream()
        .map(key -> YamlScalars.write(key, true) + ": ")
        .collect(Collectors.joining("{", "", value + "}".repeat(keys.size() - 1)));
  }

  private boolean isFirstOnLine(YamlSpan.Entry entry) {
    return text.substring(lineStart(entry.from()), entry.from()).isBlank();
  }

  private String newline() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  private int lineStart(int at) {
    return text.lastIndexOf('\n', at - 1) + 1;
  }

  private int column(int at) {
    return at - lineStart(at);
  }

  private int lineEnd(int at) {
    int end = at;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }
}
