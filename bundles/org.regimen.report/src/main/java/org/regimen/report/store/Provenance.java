package org.regimen.report.store;

import java.time.Instant;
import java.util.Map;

/**
 * The version of Regimen, the start time and the bundles of a run, which go into its record.
 *
 * @param bundles the version of each installed bundle, by its name
 */
public record Provenance(String version, Instant started, Map<String, String> bundles) {}
