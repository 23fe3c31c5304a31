package io.zoneshift.testing;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * Provides file systems that go wrong at a chosen step: the nth write, rename or deletion of the
 * job's own.
 */
public final class Faults {
  /** The exit code of a process that was killed here, as SIGKILL would give. */
  public static final int KILLED = 137;

  private static final Map<String, AtomicInteger> STEPS = new ConcurrentHashMap<>();

  /** What happens at the step. */
  public enum Kind {
    /** It fails, and later steps work. */
    FAIL_ONCE,
    /** It and all later steps fail. */
    BREAK,
    /** The process ends at once, running no hook. */
    KILL
  }

  private Faults() {}

  /** Hadoop's settings for a fault. Steps count from 1, under a name of their own. */
  public static Map<String, String> settings(String name, Kind kind, int step) {
    return Map.of(
        "fs.file.impl", Local.class.getName(),
        "fs.file.impl.disable.cache", "true",
        "fs.hdfs.impl", Hdfs.class.getName(),
        "fs.hdfs.impl.disable.cache", "true",
        "fs.s3a.impl", ObjectStore.class.getName(),
        "fs.s3a.impl.disable.cache", "true",
        "faults.name", name,
        "faults.kind", kind.name(),
        "faults.step", Integer.toString(step));
  }

  /** How many steps were tried under a name, in this process. */
  public static int steps(String name) {
    return STEPS.getOrDefault(name, new AtomicInteger()).get();
  }

  private static boolean works(Configuration settings) {
    boolean ownStep =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames.anyMatch(frame -> frame.getClassName().endsWith(".storage.Storage")));
    String name = settings.get("faults.name");
    if (name == null || !ownStep || Thread.currentThread().getName().equals("zoneshift-lease")) {
      return true;
    }
    int step = STEPS.computeIfAbsent(name, key -> new AtomicInteger()).incrementAndGet();
    int faulty = settings.getInt("faults.step", 0);
    Kind kind = Kind.valueOf(settings.get("faults.kind"));
    if (step == faulty && kind == Kind.KILL) {
      Runtime.getRuntime().halt(KILLED);
    }
    return kind == Kind.BREAK ? step < faulty : step != faulty;
  }

  private static void requireWorks(Configuration settings) throws IOException {
    if (!works(settings)) {
      throw new IOException("No space left on device");
    }
  }

  /** A local disk. */
  public static class Local extends RawLocalFileSystem {
    @Override
    public FSDataOutputStream create(
        Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
        throws IOException {
      requireWorks(getConf());
      return super.create(file, overwrite, buffer, copies, block, progress);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      return works(getConf()) && super.rename(from, to);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      return works(getConf()) && super.delete(path, recursive);
    }
  }

  /** A mock of a bucket on the local disk, where a rename copies file by file and then deletes. */
  public static final class ObjectStore extends Local {
    private static final Queue<String> ARRIVED = new ConcurrentLinkedQueue<>();

    /** The objects that were created under a prefix, in their order and without it. */
    public static List<String> arrivals(String prefix) {
      return ARRIVED.stream()
          .filter(key -> key.startsWith(prefix))
          .map(key -> key.substring(prefix.length()))
          .toList();
    }

    @Override
    public FSDataOutputStream create(
        Path file, boolean overwrite, int buffer, short copies, long block, Progressable progress)
        throws IOException {
      ARRIVED.add(file.toUri().getPath());
      return super.create(file, overwrite, buffer, copies, block, progress);
    }

    /** In the order of the keys, as a store lists. */
    @Override
    public FileStatus[] listStatus(Path folder) throws IOException {
      return Stream.of(super.listStatus(folder)).sorted().toArray(FileStatus[]::new);
    }

    @Override
    public URI getUri() {
      return URI.create("s3a://bucket");
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      return FileUtil.copy(this, from, this, to, true, getConf());
    }
  }

  /** HDFS. */
  public static final class Hdfs extends DistributedFileSystem {
    @Override
    public FSDataOutputStream create(
        Path file,
        FsPermission permission,
        boolean overwrite,
        int buffer,
        short copies,
        long block,
        Progressable progress)
        throws IOException {
      requireWorks(getConf());
      return super.create(file, permission, overwrite, buffer, copies, block, progress);
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
      return works(getConf()) && super.rename(from, to);
    }

    @Override
    public boolean delete(Path path, boolean recursive) throws IOException {
      return works(getConf()) && super.delete(path, recursive);
    }
  }
}
