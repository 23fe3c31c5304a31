package io.zoneshift.jobs.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/**
 * Identifies the process that holds a lease, and tells whether it has died.
 *
 * @param host stands for the machine and its space of process ids; {@link #UNKNOWN} if not known
 * @param start when the process began, in the kernel's ticks, as ids are reused; 0 if not known
 */
record LeaseHolder(String host, long pid, long start) {
  private static final String UNKNOWN = "unknown";
  private static final int START_FIELD = 19;

  static LeaseHolder self() {
    long pid = ProcessHandle.current().pid();
    List<String> stat = stat(pid);
    return new LeaseHolder(
        thisHost(), pid, stat.isEmpty() ? 0 : Long.parseLong(stat.get(START_FIELD)));
  }

  /** True only where that is certain: on this host. */
  boolean isGone() {
    if (host.equals(UNKNOWN) || !host.equals(thisHost())) {
      return false;
    }
    List<String> stat = stat(pid);
    if (stat.isEmpty()) {
      return ProcessHandle.of(pid).isEmpty();
    }
    return stat.get(0).equals("Z") || Long.parseLong(stat.get(START_FIELD)) != start;
  }

  /** Asks no name server. Containers may share a host name, but not their namespace of ids. */
  private static String thisHost() {
    String name =
        read("/proc/sys/kernel/hostname")
            .orElseGet(() -> System.getenv().getOrDefault("HOSTNAME", ""));
    if (name.isBlank()) {
      return UNKNOWN;
    }
    String namespace;
    try {
      namespace = Files.readSymbolicLink(java.nio.file.Path.of("/proc/self/ns/pid")).toString();
    } catch (IOException | UnsupportedOperationException e) {
      namespace = "";
    }
    // Cloned machines may share a name too. After a reboot, a lease has to expire.
    String boot = read("/proc/sys/kernel/random/boot_id").orElse("");
    return name.strip().replaceAll("[^\\w.-]", "_")
        + "-"
        + Integer.toHexString((namespace + boot).hashCode());
  }

  /** Linux's fields for a process, from its state on; empty if there are none. */
  private static List<String> stat(long pid) {
    return read("/proc/" + pid + "/stat")
        .map(line -> List.of(line.substring(line.lastIndexOf(')') + 2).split(" ", -1)))
        .orElse(List.of());
  }

  private static Optional<String> read(String file) {
    try (InputStream in = new FileInputStream(file)) {
      return Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
