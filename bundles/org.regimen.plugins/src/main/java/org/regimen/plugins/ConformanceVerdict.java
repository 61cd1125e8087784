package org.regimen.plugins;

import java.util.List;

/**
 * The outcome of one check of the conformance suite.
 *
 * @param faults what was wrong, a sentence or two each; none if it passed
 */
public record ConformanceVerdict(String check, List<String> faults) {}
