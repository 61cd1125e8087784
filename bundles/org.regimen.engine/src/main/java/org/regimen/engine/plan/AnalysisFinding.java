package org.regimen.engine.plan;

import org.regimen.api.Finding;

/**
 * A finding, with the analysis that it is about; the name is empty if it is about the whole study.
 */
public record AnalysisFinding(String analysis, Finding finding) {}
