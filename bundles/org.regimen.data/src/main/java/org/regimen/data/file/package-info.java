/**
 * Files on disk, whatever they hold: saving one atomically, its checksum, and deleting a folder.
 */
@NullMarked
package org.regimen.data.file;

import org.jspecify.annotations.NullMarked;
