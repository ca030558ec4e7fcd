package org.clfgen.simulate;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.function.Function;
import java.util.stream.LongStream;

/** The rows of one run, in a temporary file, so that any number of them fit. */
public final class Recording implements AutoCloseable {
  private static final int BLOCK_BYTES = 1 << 15;

  private final int width;
  private final int rowsPerBlock;
  private final FileChannel file;

  /** The rows after the last full block. */
  private final ByteBuffer tail;

  private long rows;

  Recording(int width) {
    this.width = width;
    rowsPerBlock = Math.max(1, BLOCK_BYTES / (width * Double.BYTES));
    tail = ByteBuffer.allocate(rowsPerBlock * width * Double.BYTES);
    try {
      file = FileChannel.open(Files.createTempFile("clfgen", null), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void add(double[] row) {
    for (double value : row) {
      tail.putDouble(value);
    }
    if (++rows % rowsPerBlock == 0) {
      try {
        for (tail.flip(); tail.hasRemaining(); ) {
          file.write(tail);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      tail.clear();
    }
  }

  /** A part of each row, read as it is asked for. */
  public <T> Iterable<T> map(Function<double[], T> part) {
    return () -> {
      ByteBuffer block = ByteBuffer.allocate(tail.capacity());
      return LongStream.range(0, rows).mapToObj(index -> part.apply(read(index, block))).iterator();
    };
  }

  /** Rows are read in order, so the block is loaded at its first. */
  private double[] read(long index, ByteBuffer block) {
    long blockIndex = index / rowsPerBlock;
    int place = (int) (index % rowsPerBlock);
    boolean inTail = blockIndex == rows / rowsPerBlock;
    if (place == 0 && !inTail) {
      load(blockIndex, block);
    }
    double[] row = new double[width];
    for (int i = 0; i < width; i++) {
      row[i] = (inTail ? tail : block).getDouble((place * width + i) * Double.BYTES);
    }
    return row;
  }

  private void load(long blockIndex, ByteBuffer block) {
    try {
      for (block.clear(); block.hasRemaining(); ) {
        if (file.read(block, blockIndex * block.capacity() + block.position()) < 0) {
          throw new EOFException("a temporary file was cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
