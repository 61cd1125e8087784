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
import org.regimen.plugins.InstalledComponents;
import org.regimen.plugins.PluginManager;
import org.regimen.workbench.ui.ChangeNotifier;
import org.regimen.workbench.ui.FileDialogs;

/**
 * The workbench's shared state: open studies, project folders, plug-ins and cached tables. It is a
 * singleton because Eclipse constructs the views and editors, so they cannot be given it.
 */
public final class WorkbenchModel {
  private static final WorkbenchModel INSTANCE = new WorkbenchModel();

  private final PluginManager plugins =
      PluginManager.start(FrameworkUtil.getBundle(WorkbenchModel.class).getBundleContext());
  private final TableCache tables = new TableCache();
  private final Map<Path, StudyModel> studies = new LinkedHashMap<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final ChangeNotifier changes = new ChangeNotifier();
  private final ChangeNotifier fileChanges = new ChangeNotifier();

  private WorkbenchModel() {}

  public static WorkbenchModel get() {
    return INSTANCE;
  }

  public PluginManager plugins() {
    return plugins;
  }

  public InstalledComponents installed() {
    return plugins.installed();
  }

  /** File readers that cache their tables, for checks. A run always reads its files again. */
  public List<TableReader> cachingReaders() {
    return installed().readers().stream().map(tables::caching).toList();
  }

  /** An engine that reads through {@link #cachingReaders}. */
  public Engine cachingEngine() {
    return new Engine(installed().estimators(), cachingReaders());
  }

  /** The files that can be read as data. */
  public FileDialogs.Filter dataFilter() {
    return new FileDialogs.Filter(
        "Data files",
        installed().readers().stream().flatMap(reader -> reader.extensions().stream()).toList());
  }

  /** Fires after any change to a study, its check, its run, or the editor in front. */
  public ChangeNotifier changes() {
    return changes;
  }

  /** Fires when files may have been written. */
  public ChangeNotifier fileChanges() {
    return fileChanges;
  }

  /** The model of a study file, read on first use and then shared by all editors. */
  public StudyModel study(Path file) throws IOException {
    Path path = FileNames.canonical(file);
    StudyModel study = studies.get(path);
    if (study == null) {
      study = new StudyModel(StudyFile.read(path), changes);
      studies.put(path, study);
    }
    return study;
  }

  /** Registers a study that an editor uses, and starts checking it after each change. */
  public void retain(StudyModel study) {
    studies.putIfAbsent(study.path(), study);
    study.startChecking();
  }

  /** Lets go of the studies that have no editor, no run and no unsaved change. */
  public void releaseUnused() {
    for (StudyModel study : studies()) {
      if (!PaneEditors.shows(study) && study.run().isEmpty() && !study.isDirty()) {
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
  public void addToNavigator(StudyModel study) {
    folders.add(requireNonNull(study.path().getParent()));
    fileChanges.fire();
  }

  /**
   * Reloads or rechecks the studies whose files changed on disk, and notifies the file listeners.
   */
  public void refresh() {
    studies().forEach(StudyModel::refresh);
    fileChanges.fire();
  }
}
