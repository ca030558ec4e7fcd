package org.clfgen.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * The learned state as bytes, in the format that docs/embedding.md gives.
 *
 * <p>Every version starts with the magic and the version and ends with the checksum, so that damage
 * is never taken for a newer format.
 */
final class Snapshot {
  private static final int MAGIC = 0x434c4653; // "CLFS"
  private static final int FIRST_VERSION = 1;

  /** Adds the kept cells, and may name lumps. */
  private static final int CELLS_VERSION = 2;

  private static final int HAS_MOMENTUM = 1;
  private static final int HAS_RHO = 2;
  private static final int INT = 4;
  private static final int LONG = 8;

  private Snapshot() {}

  static byte[] write(Signature signature, double[] learned) {
    boolean cells = signature.keptCells.length > 0 || !signature.lumps().isEmpty();
    int values = signature.estimatesSize() + (signature.hasRho() ? 1 : 0);
    int size = (cells ? 6 : 5) * INT + textSize(signature.system()) + LONG + LONG * values;
    for (String name : signature.estimated()) {
      size += textSize(name);
    }
    for (int cell : signature.keptCells) {
      size += textSize(signature.learnedName(cell)) + LONG;
    }
    ByteBuffer out = ByteBuffer.allocate(size).putInt(MAGIC);
    out.putInt(cells ? CELLS_VERSION : FIRST_VERSION);
    putText(out, signature.system());
    out.putLong(signature.plantFingerprint());
    out.putInt((signature.hasMomentum() ? HAS_MOMENTUM : 0) | (signature.hasRho() ? HAS_RHO : 0));
    out.putInt(signature.estimated().size());
    for (String name : signature.estimated()) {
      putText(out, name);
    }
    for (int i = 0; i < values; i++) {
      out.putDouble(learned[i]);
    }
    if (cells) {
      out.putInt(signature.keptCells.length);
      for (int cell : signature.keptCells) {
        putText(out, signature.learnedName(cell));
        out.putDouble(learned[cell]);
      }
    }
    return out.putInt(checksum(out.array())).array();
  }

  /** Returns the learned state, in the layout and within the ranges of the given signature. */
  static double[] read(Signature signature, byte[] bytes) throws SnapshotException {
    ByteBuffer in = open(bytes);
    try {
      requireSameModel(signature, getText(in), in.getLong());
      double[] learned = getLearned(signature, in);
      if (in.getInt(INT) == CELLS_VERSION) {
        getCells(signature, in, learned);
      }
      if (in.hasRemaining()) {
        throw damaged();
      }
      return learned;
    } catch (BufferUnderflowException e) {
      throw damaged();
    }
  }

  /** Checks the frame, and returns what lies between the version and the checksum. */
  private static ByteBuffer open(byte[] bytes) throws SnapshotException {
    ByteBuffer all = ByteBuffer.wrap(bytes);
    if (bytes.length >= INT && all.getInt(0) != MAGIC) {
      throw new SnapshotException("these bytes are not a snapshot of a clfgen controller");
    }
    if (bytes.length < 3 * INT || all.getInt(bytes.length - INT) != checksum(bytes)) {
      throw damaged();
    }
    int version = all.getInt(INT);
    if (version > CELLS_VERSION) {
      throw new SnapshotException(
          "the snapshot has format version " + version + "; it needs a newer clfgen-runtime");
    }
    if (version < FIRST_VERSION) {
      throw damaged();
    }
    return ByteBuffer.wrap(bytes, 2 * INT, bytes.length - 3 * INT);
  }

  private static void requireSameModel(Signature signature, String system, long fingerprint)
      throws SnapshotException {
    if (!system.equals(signature.system())) {
      throw new SnapshotException(
          "the snapshot is of " + system + ", not of " + signature.system());
    }
    if (fingerprint != signature.plantFingerprint()) {
      throw anotherModel(signature, "other equations of motion");
    }
  }

  private static double[] getLearned(Signature signature, ByteBuffer in) throws SnapshotException {
    int flags = in.getInt();
    if ((flags & ~(HAS_MOMENTUM | HAS_RHO)) != 0) {
      throw damaged();
    }
    int[] places = getPlaces(signature, in);
    double[] estimates = getVector(in, places);
    double[] momentum = (flags & HAS_MOMENTUM) != 0 ? getVector(in, places) : estimates;
    double rho = (flags & HAS_RHO) != 0 ? getFinite(in) : 0;

    double[] learned = signature.learnedStart.clone();
    System.arraycopy(estimates, 0, learned, 0, places.length);
    if (signature.hasMomentum()) {
      System.arraycopy(momentum, 0, learned, places.length, places.length);
    }
    signature.clampEstimates(learned);
    // ρ = 0 is a sound start with any estimate, whereas the window's edge is one step from a fault.
    if (signature.hasRho() && signature.admitsRho(rho)) {
      learned[signature.estimatesSize()] = rho;
    }
    return learned;
  }

  /** Cells make sense only together, so they keep their starts unless all of them match. */
  private static void getCells(Signature signature, ByteBuffer in, double[] learned)
      throws SnapshotException {
    Map<String, Integer> unclaimed = new HashMap<>();
    for (int cell : signature.keptCells) {
      unclaimed.put(signature.learnedName(cell), cell);
    }
    int count = in.getInt();
    if (count < 0) {
      throw damaged();
    }
    double[] restored = learned.clone();
    for (int i = 0; i < count; i++) {
      Integer place = unclaimed.remove(getText(in));
      double value = getFinite(in);
      if (place != null) {
        restored[place] = value;
      }
    }
    if (count == signature.keptCells.length && unclaimed.isEmpty()) {
      Doubles.copy(restored, learned);
    }
  }

  /** Returns the present index of each stored unknown: declarations may have been reordered. */
  private static int[] getPlaces(Signature signature, ByteBuffer in) throws SnapshotException {
    List<String> unknowns = signature.estimated();
    int count = in.getInt();
    if (count != unknowns.size()) {
      throw anotherModel(signature, "another number of unknowns: " + count);
    }
    Map<String, Integer> unclaimed = new HashMap<>();
    for (int i = 0; i < count; i++) {
      unclaimed.put(unknowns.get(i), i);
    }
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      String name = getText(in);
      Integer place = unclaimed.remove(name);
      if (place == null) {
        throw anotherModel(signature, "the unknown " + name);
      }
      places[i] = place;
    }
    return places;
  }

  private static double[] getVector(ByteBuffer in, int[] places) throws SnapshotException {
    double[] values = new double[places.length];
    for (int place : places) {
      values[place] = getFinite(in);
    }
    return values;
  }

  private static double getFinite(ByteBuffer in) throws SnapshotException {
    double value = in.getDouble();
    if (!Doubles.isFinite(value)) {
      throw damaged();
    }
    return value;
  }

  private static String getText(ByteBuffer in) throws SnapshotException {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw damaged();
    }
    byte[] text = new byte[length];
    in.get(text);
    return new String(text, UTF_8);
  }

  private static void putText(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putInt(bytes.length).put(bytes);
  }

  private static int textSize(String text) {
    return INT + text.getBytes(UTF_8).length;
  }

  /** Returns the CRC-32 of all but the last four bytes. */
  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - INT);
    return (int) crc.getValue();
  }

  private static SnapshotException damaged() {
    return new SnapshotException("the snapshot is damaged or cut short");
  }

  private static SnapshotException anotherModel(Signature signature, String difference) {
    return new SnapshotException(
        "the snapshot is of another model named " + signature.system() + ", with " + difference);
  }
}
