package org.regimen.engine.cohort;

/** How many subjects and rows are left after a step that leaves some out. */
public record Stage(String name, int subjects, int rows) {}
