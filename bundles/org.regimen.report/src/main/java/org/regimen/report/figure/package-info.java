/**
 * Line charts and forest plots, their layout as plain shapes, and the writers of SVG, PDF and PNG.
 * Lengths are in points, with y downwards.
 */
@NullMarked
package org.regimen.report.figure;

import org.jspecify.annotations.NullMarked;
