/**
 * Figures as plain shapes, and their SVG, PDF and PNG forms. Lengths are points, with y downwards.
 */
@NullMarked
package org.regimen.report.figure;

import org.jspecify.annotations.NullMarked;
