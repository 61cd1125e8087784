package org.regimen.api;

import java.util.BitSet;
import org.regimen.formula.Panel;

/**
 * Some of the data file's subjects, as they were before {@code eligible}, {@code drop_missing} and
 * {@code cut_at}. A sampling fraction belongs to these, and not to the subjects who remain. The
 * sets are numbered as the panel's subjects, and must not be changed.
 *
 * @param panel at least the first row of each, whose values may be missing
 * @param cases those who have the outcome, but not after {@code cut_at}
 * @param laterCases those who have it after {@code cut_at}
 * @since 0.2
 */
public record FileSubjects(Panel panel, BitSet cases, BitSet laterCases) {}
