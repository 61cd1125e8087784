package org.regimen.product.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A Slurm cluster of one node on loopback, for tests. It has its own key, ports and files. */
final class LocalSlurm implements AutoCloseable {
  private static final List<String> PROGRAMS =
      List.of("munged", "slurmctld", "slurmd", "sbatch", "squeue", "scancel", "sinfo", "scontrol");
  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=%2$s(%3$s)
      SlurmctldPort=%4$d
      SlurmdPort=%5$d
      CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
      SlurmUser=%6$s
      SlurmdUser=%6$s
      AuthType=auth/munge
      AuthInfo=socket=%1$s/munge.socket
      StateSaveLocation=%1$s/state
      SlurmdSpoolDir=%1$s/spool
      SlurmctldPidFile=%1$s/slurmctld.pid
      SlurmdPidFile=%1$s/slurmd.pid
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SchedulerParameters=batch_sched_delay=0,sched_interval=1
      SlurmdParameters=config_overrides
      NodeName=%2$s NodeAddr=%3$s CPUs=2 RealMemory=4096
      PartitionName=idle Nodes=ALL Default=YES State=DOWN
      PartitionName=work Nodes=ALL State=UP
      """;

  private final Path folder;
  private final Deque<Process> daemons = new ArrayDeque<>();
  private boolean up;

  /** A cluster that is not started, in a folder with a short path. */
  LocalSlurm(Path folder) {
    this.folder = folder;
  }

  /** Starts it. Where that cannot be done the test is skipped, or in CI fails. */
  void start() throws Exception {
    require(
        PROGRAMS.stream().allMatch(name -> find(name).isPresent()),
        "Slurm is not installed (Debian: slurmctld slurmd slurm-client munge)");
    // With NoInAddrAny the daemons listen on the address of the host's name, and on no other.
    InetAddress host = InetAddress.getLocalHost();
    require(host.isLoopbackAddress(), "the host's name does not stand for a loopback address");
    try (ServerSocket controller = new ServerSocket(0, 1, host);
        ServerSocket node = new ServerSocket(0, 1, host)) {
      Files.writeString(
          folder.resolve("slurm.conf"),
          CONFIGURATION.formatted(
              folder,
              host.getHostName().replaceFirst("\\..*", ""),
              host.getHostAddress(),
              controller.getLocalPort(),
              node.getLocalPort(),
              System.getProperty("user.name")));
    }
    Files.createDirectory(folder.resolve("state"));
    Files.createDirectory(folder.resolve("spool"));
    startMunge();
    daemon("slurmctld", "-D");
    daemon("slurmd", "-D");
    await("an idle node", () -> call("sinfo", "-h", "-p", "work", "-o", "%T").equals("idle"));
    up = true;
  }

  private static void require(boolean condition, String reason) {
    if (!condition) {
      assertThat(System.getenv("CI")).as("CI must test with Slurm, but " + reason).isNull();
      System.err.println("Skipped the test with Slurm: " + reason + ".");
      Assumptions.abort(reason);
    }
  }

  private void startMunge() throws Exception {
    byte[] secret = new byte[128];
    new SecureRandom().nextBytes(secret);
    Path key = Files.write(folder.resolve("munge.key"), secret);
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
    // munged wants its socket in a folder that everyone may enter.
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    Path socket = folder.resolve("munge.socket");
    daemon(
        "munged",
        "--foreground",
        "--key-file=" + key,
        "--socket=" + socket,
        "--pid-file=" + folder.resolve("munged.pid"),
        "--seed-file=" + folder.resolve("munged.seed"));
    await("munged", () -> Files.exists(socket));
  }

  private static Optional<Path> find(String program) {
    return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":"))
        .map(directory -> Path.of(directory, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Returns a process builder whose Slurm environment points to this cluster alone. */
  ProcessBuilder process(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("S(LURM|BATCH|QUEUE|CANCEL|INFO)_.*"));
    builder.environment().put("SLURM_CONF", folder.resolve("slurm.conf").toString());
    return builder;
  }

  private ProcessBuilder process(String program, String... arguments) {
    return process(
        Stream.concat(Stream.of(find(program).orElseThrow().toString()), Stream.of(arguments))
            .toList());
  }

  private void daemon(String program, String... arguments) throws IOException {
    File log = folder.resolve("daemons.log").toFile();
    daemons.push(
        process(program, arguments).redirectOutput(ProcessBuilder.Redirect.appendTo(log)).start());
  }

  /** What one of Slurm's commands prints. */
  String call(String program, String... arguments) throws IOException {
    Process process = process(program, arguments).start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
  }

  /** Waits for something, and fails with the daemons' log if it does not come. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(5));
    while (!condition.call()) {
      if (Instant.now().isAfter(deadline) || !daemons.stream().allMatch(Process::isAlive)) {
        throw new AssertionError(
            "Waited in vain for " + what + ":\n" + Files.readString(folder.resolve("daemons.log")));
      }
      Thread.sleep(100);
    }
  }

  void awaitEmptyQueue() throws Exception {
    await("an empty queue", () -> call("squeue", "--all", "--noheader").isEmpty());
  }

  @Override
  public void close() throws Exception {
    try {
      if (up) {
        call("scancel", "--user=" + System.getProperty("user.name"));
        awaitEmptyQueue();
      }
    } finally {
      for (Process daemon : daemons) {
        daemon.destroy();
        if (!daemon.waitFor(10, TimeUnit.SECONDS)) {
          daemon.destroyForcibly().waitFor();
        }
      }
    }
  }
}
