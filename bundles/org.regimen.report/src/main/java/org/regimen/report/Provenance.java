package org.regimen.report;

import java.time.Instant;
import java.util.Map;

/**
 * What made a run.
 *
 * @param bundles the version of each installed bundle, by its name
 */
public record Provenance(String version, Instant started, Map<String, String> bundles) {}
