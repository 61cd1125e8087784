package org.regimen.study.yaml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.regimen.api.Findings;
import org.regimen.data.InputException;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML text into nodes, with limits on their size and depth. It works on the parser's
 * events, because only these show that the ! of {@code ! aids} was read as a tag.
 */
public final class YamlReader {
  private static final int MAX_DEPTH = 50;
  private static final int MAX_NODES = 200_000;
  private static final int MAX_CHARACTERS = 4_000_000;
  private static final String QUOTE_IT =
      "Put the whole value in quotes, as in \"!aids\" or \"pmin(A, 0.3)\".";

  private final String file;
  private final Findings findings;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int nodes;
  private int characters;

  private record Anchored(YamlNode node, int size, int length) {}

  private YamlReader(String file, String text, Findings findings) {
    this.file = file;
    this.findings = findings;
    events = new Parse(LoadSettings.builder().build()).parseString(text).iterator();
  }

  /**
   * Reads one document. A repeated key is added to the findings, and a fault that prevents further
   * reading is thrown.
   */
  public static YamlNode read(String file, String text, Findings findings) {
    try {
      return new YamlReader(file, text, findings).document();
    } catch (MarkedYamlEngineException e) {
      int line = e.getProblemMark().map(Mark::getLine).orElse(0);
      String written = text.lines().skip(line).findFirst().orElse("");
      String remedy =
          written.contains("\t")
              ? "Indent with spaces, not tabs."
              : "Check the indentation and brackets, and put quotes around a value that starts with ! & * % @ ` { [ or"
                  + " a quote, or that holds ': '.";
      throw new InputException(
          file + ", line " + (line + 1), "This is not valid YAML: " + e.getProblem() + ".", remedy);
    } catch (YamlEngineException e) {
      throw new InputException(
          file,
          "This is not a YAML file: " + e.getMessage() + ".",
          "Save the study as plain UTF-8 text.");
    }
  }

  private YamlNode document() {
    events.next();
    if (events.next().getEventId() != Event.ID.DocumentStart) {
      throw new InputException(
          file, "The study file is empty.", "Start from examples/when-to-start/study.yaml.");
    }
    YamlNode root = node(events.next(), 0, false);
    events.next();
    Event next = events.next();
    if (next.getEventId() != Event.ID.StreamEnd) {
      throw new InputException(
          origin(next), "A second YAML document starts here.", "Keep one study in a file.");
    }
    return root;
  }

  private YamlNode node(Event event, int depth, boolean inFlow) {
    if (event instanceof AliasEvent alias) {
      return alias(alias);
    }
    int before = nodes;
    int charactersBefore = characters;
    count(1, event instanceof ScalarEvent scalar ? scalar.getValue().length() : 0, event);
    if (depth > MAX_DEPTH) {
      throw new InputException(
          origin(event),
          "The study is nested more than " + MAX_DEPTH + " deep.",
          "Check its brackets.");
    }
    YamlNode node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, inFlow)
            : collection((CollectionStartEvent) event, depth);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            name ->
                anchors.put(
                    name.getValue(),
                    new Anchored(node, nodes - before, characters - charactersBefore)));
    return node;
  }

  private YamlNode alias(AliasEvent event) {
    Anchored target = anchors.get(event.getAlias().getValue());
    if (target == null) {
      throw new InputException(
          origin(event),
          "*" + event.getAlias().getValue() + " names no earlier anchor.",
          "Mark what it stands for with &, further up.");
    }
    count(target.size(), target.length(), event);
    return target.node();
  }

  private void count(int more, int length, Event event) {
    nodes += more;
    characters += length;
    if (nodes > MAX_NODES || characters > MAX_CHARACTERS) {
      throw new InputException(
          origin(event),
          "With its aliases, the study has more than "
              + (nodes > MAX_NODES ? MAX_NODES + " values." : MAX_CHARACTERS + " characters."),
          "Use fewer aliases.");
    }
  }

  private YamlNode scalar(ScalarEvent event, boolean inFlow) {
    refuseTag(event.getTag(), event);
    String text = event.getValue();
    if (inFlow
        && event.isPlain()
        && text.replace(")", "").length() > text.replace("(", "").length()) {
      throw new InputException(
          origin(event),
          "Inside { } or [ ], YAML splits the expression '" + text + "' at its comma.",
          QUOTE_IT);
    }
    return new YamlNode.Scalar(origin(event), text.strip(), event.isPlain());
  }

  private void refuseTag(Optional<String> tag, Event event) {
    if (tag.isPresent()) {
      throw new InputException(
          origin(event), "YAML reads '" + tag.get() + "' as a tag, not as 'not'.", QUOTE_IT);
    }
  }

  private YamlNode collection(CollectionStartEvent start, int depth) {
    refuseTag(start.getTag(), start);
    List<YamlNode> items = new ArrayList<>();
    for (Event event = events.next();
        !(event instanceof CollectionEndEvent);
        event = events.next()) {
      items.add(node(event, depth + 1, start.isFlow()));
    }
    return start instanceof MappingStartEvent
        ? mapping(origin(start), items)
        : new YamlNode.Sequence(origin(start), items);
  }

  private YamlNode mapping(String origin, List<YamlNode> items) {
    Map<String, YamlNode.Entry> entries = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i += 2) {
      if (!(items.get(i) instanceof YamlNode.Scalar key) || key.text().isEmpty()) {
        throw new InputException(
            items.get(i).origin(),
            "A key must be a name.",
            "Put quotes around a name that starts with { or [.");
      }
      YamlNode value = items.get(i + 1);
      // A finding about a whole mapping should point to the line of its key.
      YamlNode placed =
          value instanceof YamlNode.Mapping inner
              ? new YamlNode.Mapping(key.origin(), inner.entries())
              : value;
      YamlNode.Entry earlier =
          entries.putIfAbsent(key.text(), new YamlNode.Entry(key.origin(), placed));
      if (earlier != null) {
        findings.error(
            key.origin(),
            "The key '" + key.text() + "' is repeated; it is first at " + earlier.origin() + ".",
            "Keep one of them.");
      }
    }
    return new YamlNode.Mapping(origin, entries);
  }

  private String origin(Event event) {
    return file + ", line " + (event.getStartMark().map(Mark::getLine).orElse(0) + 1);
  }
}
