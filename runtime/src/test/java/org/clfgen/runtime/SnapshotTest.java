package org.clfgen.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.clfgen.runtime.Scripted.model;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private static final Signature FULL = unknowns().momentum().rho(-1, 1).build();

  /**
   * θ̂ = (1, 2), â = (3, 4), ρ = −0.5. Products hold such files, so this one must open for ever.
   */
  private static byte[] stored;

  @BeforeAll
  static void readFixture() throws IOException, URISyntaxException {
    stored =
        Files.readAllBytes(Paths.get(SnapshotTest.class.getResource("version-1.snapshot").toURI()));
  }

  @Test
  void opensVersionOne() throws SnapshotException {
    assertThat(restoredInto(FULL)).containsExactly(1, 2, 3, 4, -0.5);
  }

  @Test
  void writesVersionOne() {
    Scripted controller = new Scripted(FULL, 1, 2, 3, 4, -0.5);
    controller.step(1);

    assertThat(controller.snapshot()).isEqualTo(stored);
  }

  @Test
  void aLawWithLessStateTakesWhatItNeeds() throws SnapshotException {
    assertThat(restoredInto(unknowns().build())).containsExactly(1, 2);
    assertThat(restoredInto(unknowns().rho(-1, 1).build())).containsExactly(1, 2, -0.5);
  }

  @Test
  void aLawWithMoreStateStartsTheRestAtRest() throws SnapshotException {
    Scripted plain = new Scripted(unknowns().build(), 5, 6);
    plain.step(1);
    Scripted full = new Scripted(FULL, 1, 1, 1, 1, 1);
    full.step(0.5);

    full.restore(plain.snapshot());

    assertThat(full.learned).containsExactly(5, 6, 5, 6, 0);
  }

  @Test
  void narrowerRangesClampTheEstimatesAndRestartRho() throws SnapshotException {
    Signature narrow = unknowns().in(2.5, 3.5).momentum().rho(-0.1, 0.1).build();

    assertThat(restoredInto(narrow)).containsExactly(1, 2.5, 3, 3.5, 0);
  }

  @Test
  void unknownsAreMatchedByName() throws SnapshotException {
    assertThat(restoredInto(model().unknown("θ").unknown("mass").build())).containsExactly(2, 1);
  }

  @Test
  void onlyLumpsAndKeptCellsNeedVersionTwo() {
    assertThat(version(unknowns().runCell("a", 1).sampleCell("b", 2))).isEqualTo(1);
    assertThat(version(unknowns().keptCell("a", 1))).isEqualTo(2);
    assertThat(version(unknowns().lump("1/mass"))).isEqualTo(2);
  }

  @Test
  void keptCellsAreMatchedByNameAndStartAfreshUnlessAllMatch() throws SnapshotException {
    Scripted source =
        new Scripted(lumped().keptCell("a", 0).runCell("r", 0).keptCell("b", 0).build());
    System.arraycopy(new double[] {0.5, -0.25, 1, 2, 3}, 0, source.learned, 0, 5);
    byte[] saved = source.snapshot();

    assertThat(restored(lumped().runCell("r", 9).keptCell("b", 9).keptCell("a", 9), saved))
        .containsExactly(0.5, -0.25, 9, 3, 1);
    assertThat(restored(lumped().keptCell("a", 9), saved)).containsExactly(0.5, -0.25, 9);
    assertThat(restored(lumped().keptCell("a", 9).keptCell("c", 9), saved))
        .containsExactly(0.5, -0.25, 9, 9);
    assertThat(restored(lumped(), saved)).containsExactly(0.5, -0.25);
    assertThat(restored(unknowns().keptCell("a", 9), stored)).containsExactly(1, 2, 9);
  }

  @Test
  void refusesAnotherModel() {
    assertRefused(
        Signature.builder("Crane", 42).unknown("mass").unknown("θ").build(),
        stored,
        "is of Rig, not of Crane");
    assertRefused(
        Signature.builder("Rig", 43).unknown("mass").unknown("θ").build(),
        stored,
        "other equations of motion");
    assertRefused(model().unknown("mass").unknown("k").build(), stored, "the unknown θ");
    assertRefused(model().unknown("mass").build(), stored, "number of unknowns: 2");
  }

  @Test
  void refusesEveryFlippedBit() {
    for (int bit = 0; bit < 8 * stored.length; bit++) {
      byte[] flipped = stored.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertRefused(FULL, flipped, bit < 32 ? "not a snapshot" : "damaged");
    }
  }

  @Test
  void refusesEveryOtherLength() {
    for (int length = 0; length < stored.length + 9; length++) {
      if (length != stored.length) {
        assertRefused(FULL, Arrays.copyOf(stored, length), "damaged or cut short");
      }
    }
  }

  @Test
  void refusesANewerFormat() {
    assertRefused(FULL, edited(bytes -> bytes.putInt(4, 3)), "format version 3; it needs a newer");
  }

  @Test
  void refusesBadContentUnderAGoodChecksum() {
    int systemLength = 8;
    int flags = 23;
    int rho = stored.length - 12;
    assertRefused(FULL, edited(bytes -> bytes.putInt(systemLength, Integer.MAX_VALUE)), "damaged");
    assertRefused(FULL, edited(bytes -> bytes.putInt(systemLength, -1)), "damaged");
    assertRefused(FULL, edited(bytes -> bytes.putInt(flags, 7)), "damaged");
    assertRefused(FULL, edited(bytes -> bytes.putInt(flags, 1)), "damaged");
    assertRefused(FULL, edited(bytes -> bytes.putDouble(rho, Double.NaN)), "damaged");
  }

  private static Signature.Builder unknowns() {
    return model().unknown("mass").unknown("θ");
  }

  private static Signature.Builder lumped() {
    return unknowns().lump("θ/mass").in(0, 1).guess(1).rho(-1, 1);
  }

  private static int version(Signature.Builder signature) {
    return ByteBuffer.wrap(new Scripted(signature.build()).snapshot()).getInt(4);
  }

  private static double[] restored(Signature.Builder signature, byte[] snapshot)
      throws SnapshotException {
    Scripted controller = new Scripted(signature.build());
    controller.restore(snapshot);
    return controller.learned;
  }

  private static double[] restoredInto(Signature signature) throws SnapshotException {
    Scripted controller = new Scripted(signature);
    controller.restore(stored);
    return controller.learned;
  }

  private static byte[] edited(Consumer<ByteBuffer> edit) {
    ByteBuffer bytes = ByteBuffer.wrap(stored.clone());
    edit.accept(bytes);
    CRC32 crc = new CRC32();
    crc.update(bytes.array(), 0, stored.length - 4);
    return bytes.putInt(stored.length - 4, (int) crc.getValue()).array();
  }

  private static void assertRefused(Signature signature, byte[] snapshot, String reason) {
    Scripted controller = new Scripted(signature);
    Arrays.fill(controller.learned, 0.25);

    assertThatThrownBy(() -> controller.restore(snapshot))
        .isInstanceOf(SnapshotException.class)
        .hasMessageContaining(reason);
    assertThat(controller.learned).containsOnly(0.25);
  }
}
