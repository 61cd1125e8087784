package org.regimen.engine.study;

import java.util.List;
import org.regimen.api.Option;

/** The keys that say how a data file is written. */
public final class FileKeys {
  static final List<Option<?>> ALL = List.of();

  private FileKeys() {}
}
