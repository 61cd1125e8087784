package org.regimen.workbench.model;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.framework.FrameworkUtil;
import org.regimen.authoring.FileNames;
import org.regimen.authoring.text.StudyFile;
import org.regimen.data.TableReader;
import org.regimen.engine.Engine;
import org.regimen.plugins.Installed;
import org.regimen.plugins.Plugins;
import org.regimen.workbench.ui.Choosers;
import org.regimen.workbench.ui.Signal;

/**
 * The workbench's shared state: open studies, project folders, plug-ins and cached tables. It is a
 * singleton because Eclipse constructs the views and editors, so they cannot be given it.
 */
public final class Desk {
  private static final Desk THE_DESK = new Desk();

  private final Plugins plugins =
      Plugins.start(FrameworkUtil.getBundle(Desk.class).getBundleContext());
  private final TableCache tables = new TableCache();
  private final Map<Path, StudyModel> studies = new LinkedHashMap<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Signal changes = new Signal();
  private final Signal files = new Signal();

  private Desk() {}

  public static Desk get() {
    return THE_DESK;
  }

  public Plugins plugins() {
    return plugins;
  }

  public Installed installed() {
    return plugins.installed();
  }

  /** File readers that cache their tables, for checks. A run always reads its files again. */
  public List<TableReader> quickReaders() {
    return installed().readers().stream().map(tables::around).toList();
  }

  /** An engine that reads through {@link #quickReaders}. */
  public Engine quickEngine() {
    return new Engine(installed().estimators(), quickReaders());
  }

  /** The files that can be read as data. */
  public Choosers.Filter dataFilter() {
    return new Choosers.Filter(
        "Data files",
        installed().readers().stream().flatMap(reader -> reader.extensions().stream()).toList());
  }

  /** Fires after any change to a study, its check, its run, or the editor in front. */
  public Signal changes() {
    return changes;
  }

  /** Fires when files may have been written. */
  public Signal files() {
    return files;
  }

  /** The model of a study file, read on first use and then shared by all editors. */
  public StudyModel study(Path file) throws IOException {
    Path path = FileNames.real(file);
    StudyModel study = studies.get(path);
    if (study == null) {
      study = new StudyModel(StudyFile.read(path), changes);
      studies.put(path, study);
    }
    return study;
  }

  /** Registers a study that an editor uses, and starts checking it after each change. */
  public void keep(StudyModel study) {
    studies.putIfAbsent(study.path(), study);
    study.watch();
  }

  /** Lets go of the studies that have no editor, no run and no unsaved change. */
  public void releaseUnused() {
    for (StudyModel study : studies()) {
      if (!Panes.shows(study) && study.run().isEmpty() && !study.isDirty()) {
        studies.remove(study.path());
        study.release();
      }
    }
  }

  public List<StudyModel> studies() {
    return List.copyOf(studies.values());
  }

  /** The folders that the navigator shows. */
  public List<Path> folders() {
    return List.copyOf(folders);
  }

  /** Puts a study's folder in the navigator. */
  public void show(StudyModel study) {
    folders.add(requireNonNull(study.path().getParent()));
    files.fire();
  }

  /**
   * Reloads or rechecks the studies whose files changed on disk, and notifies the file listeners.
   */
  public void refresh() {
    studies().forEach(StudyModel::refresh);
    files.fire();
  }
}
