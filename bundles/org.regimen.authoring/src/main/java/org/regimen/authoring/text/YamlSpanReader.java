package org.regimen.authoring.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML into a tree of {@link YamlSpan}s that record where each value lies in the text. It
 * reports no errors, because the engine does that when it checks the study.
 */
final class YamlSpanReader {
  private static final int MAX_DEPTH = 60;
  private static final int MAX_SIZE = 200_000;

  private final String text;
  private final int[] offsets;
  private final Iterator<Event> events;
  private final Map<String, YamlSpan> anchors = new HashMap<>();

  private YamlSpanReader(String text) {
    this.text = text;
    // The parser counts code points, and a string counts chars.
    offsets =
        IntStream.rangeClosed(0, text.length())
            .filter(i -> i == text.length() || !Character.isLowSurrogate(text.charAt(i)))
            .toArray();
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  /** The text's root mapping; empty if the text is not a single YAML mapping that can be edited. */
  static Optional<YamlSpan> read(String text) {
    try {
      return new YamlSpanReader(text)
          .document()
          .filter(root -> root.shape() == StudyText.Shape.KEYS);
    } catch (YamlEngineException notYaml) {
      return Optional.empty();
    }
  }

  private Optional<YamlSpan> document() {
    events.next();
    if (events.next().getEventId() != Event.ID.DocumentStart) {
      return Optional.empty();
    }
    YamlSpan root = span(events.next(), 0);
    events.next();
    return events.next().getEventId() == Event.ID.StreamEnd ? Optional.of(root) : Optional.empty();
  }

  private YamlSpan span(Event event, int depth) {
    if (event instanceof AliasEvent alias) {
      return alias(alias);
    }
    if (depth > MAX_DEPTH) {
      throw new YamlEngineException("too deep");
    }
    String anchor = ((NodeEvent) event).getAnchor().map(Anchor::getValue).orElse("");
    YamlSpan span =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, anchor)
            : collection((CollectionStartEvent) event, anchor, depth);
    anchors.put(anchor, span);
    return span;
  }

  private YamlSpan alias(AliasEvent event) {
    YamlSpan target = anchors.get(event.getAlias().getValue());
    if (target == null) {
      throw new YamlEngineException("no such anchor");
    }
    return new YamlSpan(
        target.shape(),
        YamlSpan.Style.ALIAS,
        at(event.getStartMark()),
        at(event.getEndMark()),
        "",
        target.text(),
        target.entries(),
        target.size());
  }

  private YamlSpan scalar(ScalarEvent event, String anchor) {
    if (event.getTag().isPresent()) {
      throw new YamlEngineException("a tag");
    }
    int from = at(event.getStartMark());
    int to = at(event.getEndMark());
    while (to > from && Character.isWhitespace(text.charAt(to - 1))) {
      to--;
    }
    boolean isNull = event.isPlain() && List.of("~", "null").contains(event.getValue());
    return new YamlSpan(
        StudyText.Shape.VALUE,
        event.isPlain() ? YamlSpan.Style.OPEN : YamlSpan.Style.ENCLOSED,
        from,
        to,
        anchor,
        isNull ? "" : event.getValue(),
        List.of(),
        1);
  }

  private YamlSpan collection(CollectionStartEvent start, String anchor, int depth) {
    boolean keys = start instanceof MappingStartEvent;
    List<YamlSpan.Entry> entries = new ArrayList<>();
    int size = 1;
    Event event = events.next();
    for (; !(event instanceof CollectionEndEvent); event = events.next()) {
      YamlSpan first = span(event, depth + 1);
      int from = keys || start.isFlow() ? first.from() : text.lastIndexOf('-', first.from() - 1);
      YamlSpan.Entry entry =
          keys
              ? new YamlSpan.Entry(first.text(), from, first.to(), span(events.next(), depth + 1))
              : new YamlSpan.Entry(Integer.toString(entries.size()), from, from, first);
      entries.add(entry);
      size += entry.value().size();
      if (size > MAX_SIZE) {
        throw new YamlEngineException("too large");
      }
    }
    int to = start.isFlow() ? at(event.getEndMark()) : entries.get(entries.size() - 1).to();
    return new YamlSpan(
        keys ? StudyText.Shape.KEYS : StudyText.Shape.LIST,
        start.isFlow() ? YamlSpan.Style.ENCLOSED : YamlSpan.Style.OPEN,
        at(start.getStartMark()),
        to,
        anchor,
        "",
        List.copyOf(entries),
        size);
  }

  private int at(Optional<Mark> mark) {
    return offsets[mark.orElseThrow().getIndex()];
  }
}
