package org.regimen.stats.kernel;

import java.util.Optional;

/**
 * Changes from the plain loops to those of the Vector API once a process has done enough work to
 * repay their compilation. Both give the same bits, so the moment does not matter.
 *
 * <p>Waiting saves 7 to 13% of the small g-formula benchmark. The system property
 * regimen.vectorsAfter sets the amount of work.
 */
final class LoopSelector {
  /** In multiply-adds: about as long in plain loops as the change takes. */
  private static final long WORK_BEFORE_SWITCH = 2_000_000_000L;

  private static final String MODULE = "jdk.incubator.vector";

  private static volatile Loops loops = new Loops();

  /** Threads may lose each other's updates, which only puts the change off. */
  private static long workUntilSwitch = Long.getLong("regimen.vectorsAfter", WORK_BEFORE_SWITCH);

  private static volatile boolean decided;

  private LoopSelector() {}

  static Loops loops() {
    return loops;
  }

  /** The loops for some work, which is counted. */
  static Loops loops(long work) {
    if (!decided) {
      workUntilSwitch -= work;
      if (workUntilSwitch < 0) {
        switchToVectors();
      }
    }
    return loops;
  }

  private static synchronized void switchToVectors() {
    if (!decided) {
      decided = true;
      loops = vectorLoops().orElse(loops);
    }
  }

  /** The vector loops, unless this runtime or this processor cannot run them well. */
  static Optional<Loops> vectorLoops() {
    try {
      if (!isOptimising()) {
        return Optional.empty();
      }
      loadModule();
      Loops vector =
          Class.forName(Loops.class.getPackageName() + ".VectorLoops")
              .asSubclass(Loops.class)
              .getDeclaredConstructor()
              .newInstance();
      // The API is still incubating, so a later Java may have changed it.
      return VectorSelfTest.agrees(vector, VectorSelfTest.columns(1), VectorSelfTest.ROWS)
          ? Optional.of(vector)
          : Optional.empty();
    } catch (ReflectiveOperationException | LinkageError unavailable) {
      return Optional.empty();
    }
  }

  /** Only HotSpot's optimising compiler turns the Vector API into vector instructions. */
  private static boolean isOptimising() {
    String mode = System.getProperty("java.vm.info", "");
    return System.getProperty("java.vm.name", "").contains("Server VM")
        && mode.contains("mixed mode")
        && !mode.contains("emulated-client");
  }

  /**
   * Loads the module as the JDK loads an agent's. With --add-modules instead, every start would be
   * slower and print a warning that no option turns off. The launchers export the package for this.
   */
  private static void loadModule() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules", true, ClassLoader.getPlatformClassLoader())
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
    }
  }
}
