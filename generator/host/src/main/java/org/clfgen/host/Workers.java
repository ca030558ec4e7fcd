package org.clfgen.host;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Works on all cores, and hands the results over in the order of the items. What a task throws is
 * thrown to the caller. The threads are new, and so have the caller's class loader.
 */
public final class Workers {
  /** The work on one item. */
  public interface Task<T, R, E extends Exception> {
    R apply(T item) throws E;
  }

  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int MOST_PENDING = 8 * THREADS;

  /** The parser and javac recurse over nested formulas. */
  private static final long STACK_BYTES = 64 << 20;

  private Workers() {}

  public static <T, R, E extends Exception> List<R> map(Iterable<T> items, Task<T, R, E> work)
      throws E {
    List<R> results = new ArrayList<>();
    forEach(items, work, results::add);
    return results;
  }

  /** The receiver runs on the calling thread, and few results wait for it at a time. */
  public static <T, R, E extends Exception> void forEach(
      Iterable<T> items, Task<T, R, E> work, Consumer<R> receiver) throws E {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS, Workers::thread);
    try {
      Queue<Future<R>> pending = new ArrayDeque<>();
      for (Iterator<T> rest = items.iterator(); rest.hasNext() || !pending.isEmpty(); ) {
        if (rest.hasNext() && pending.size() < MOST_PENDING) {
          T item = rest.next();
          pending.add(pool.submit(() -> work.apply(item)));
        } else {
          receiver.accept(Workers.<R, E>await(pending.remove()));
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  public static Thread thread(Runnable task) {
    Thread thread = new Thread(null, task, "clfgen-worker", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  @SuppressWarnings("unchecked") // A task throws only E and unchecked exceptions.
  private static <R, E extends Exception> R await(Future<R> future) throws E {
    try {
      return future.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (E) Objects.requireNonNull(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
  }
}
