package org.regimen.engine.checkpoint;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * Strips the values of {@code bootstrap.replicates} from a study's text. No replicate depends on
 * them, so checkpoints stay valid when only the number of replicates changes.
 */
public final class ReplicateCountStripper {
  private ReplicateCountStripper() {}

  /**
   * The study's text without those values. A value stays if it or an enclosing node has a YAML
   * anchor, since an alias may give it another meaning elsewhere.
   */
  public static String removedFrom(String study) {
    List<Node> root;
    try {
      root = new Compose(LoadSettings.builder().build()).composeString(study).stream().toList();
    } catch (YamlEngineException tooManyAliases) {
      return study;
    }
    Stream<Node> analyses = root.stream().flatMap(n -> at(n, "analyses")).flatMap(n -> at(n, ""));
    BitSet removed = new BitSet();
    Stream.concat(root.stream(), analyses)
        .flatMap(node -> at(node, "bootstrap"))
        .flatMap(node -> at(node, "replicates"))
        .forEach(
            count ->
                removed.set(
                    count.getStartMark().orElseThrow().getIndex(),
                    count.getEndMark().orElseThrow().getIndex()));
    int[] characters = study.codePoints().toArray();
    StringBuilder rest = new StringBuilder();
    IntStream.range(0, characters.length)
        .filter(k -> !removed.get(k))
        .forEach(k -> rest.appendCodePoint(characters[k]));
    return rest.toString();
  }

  /**
   * The value of a key in a mapping, or all values if the key is empty. Anchored nodes are skipped.
   */
  private static Stream<Node> at(Node node, String key) {
    if (!(node instanceof MappingNode mapping) || node.getAnchor().isPresent()) {
      return Stream.empty();
    }
    return mapping.getValue().stream()
        .filter(
            entry ->
                key.isEmpty()
                    || (entry.getKeyNode() instanceof ScalarNode name
                        && name.getValue().equals(key)))
        .map(NodeTuple::getValueNode)
        .filter(value -> value.getAnchor().isEmpty());
  }
}
