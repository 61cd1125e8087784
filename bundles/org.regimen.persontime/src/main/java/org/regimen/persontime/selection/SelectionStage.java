package org.regimen.persontime.selection;

/** How many subjects and rows are left after a step that leaves some out. */
public record SelectionStage(String name, int subjects, int rows) {}
