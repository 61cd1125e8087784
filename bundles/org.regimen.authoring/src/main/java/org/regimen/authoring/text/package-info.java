/** Changes a study's YAML in place, so that its comments, order and layout stay. */
@NullMarked
package org.regimen.authoring.text;

import org.jspecify.annotations.NullMarked;
