/**
 * The result tables that describe the study as a whole: its protocol, the flow of subjects,
 * baseline characteristics, numbers at risk and E-values.
 */
@NullMarked
package org.regimen.engine.tables;

import org.jspecify.annotations.NullMarked;
