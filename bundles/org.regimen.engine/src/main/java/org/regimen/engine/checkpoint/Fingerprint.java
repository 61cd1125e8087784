package org.regimen.engine.checkpoint;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.regimen.data.file.Checksum;
import org.regimen.engine.plan.StudyPlan;

/**
 * Digests of everything that a run depends on. The parts are named, so that the user can be told
 * which has changed.
 *
 * @param parts the digest of each part, by a name such as "data"
 */
public record Fingerprint(SortedMap<String, String> parts) {

  /** The fingerprint with no parts. */
  public static final Fingerprint EMPTY = new Fingerprint(new TreeMap<>());

  /** A fingerprint with a copy of these parts. */
  public Fingerprint {
    parts = Collections.unmodifiableSortedMap(new TreeMap<>(parts));
  }

  /** This fingerprint with one more part, which is made of these texts in this order. */
  public Fingerprint with(String name, List<String> texts) {
    SortedMap<String, String> more = new TreeMap<>(parts);
    more.put(name, digest(texts));
    return new Fingerprint(more);
  }

  /**
   * This fingerprint with a study's text and data. File names are included, since findings quote
   * them.
   */
  public Fingerprint withStudy(StudyPlan plan, String text) {
    return with("study", List.of(String.valueOf(plan.request().study().getFileName()), text))
        .with(
            "data",
            plan.dataFiles().stream()
                .map(file -> file.sha256() + " " + file.file().getFileName())
                .toList());
  }

  /** One digest of all the parts, in hexadecimal. */
  public String digest() {
    return digest(
        parts.entrySet().stream().map(part -> part.getValue() + " " + part.getKey()).toList());
  }

  /** The names of the parts in which another differs. */
  public List<String> differences(Fingerprint other) {
    return Stream.concat(parts.keySet().stream(), other.parts.keySet().stream())
        .distinct()
        .filter(name -> !Objects.equals(parts.get(name), other.parts.get(name)))
        .toList();
  }

  /** Each text is preceded by its length, so that different lists have different bytes. */
  static String digest(List<String> texts) {
    CheckpointBuffer buffer = new CheckpointBuffer();
    return Checksum.ofBytes(buffer.putList(texts, buffer::putText).toByteArray());
  }
}
