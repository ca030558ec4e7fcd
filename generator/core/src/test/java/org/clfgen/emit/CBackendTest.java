package org.clfgen.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.clfgen.Cases;
import org.clfgen.Compiled;
import org.clfgen.CompiledC;
import org.clfgen.algebra.Constants;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Op;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Target;
import org.clfgen.emit.c.CBackend;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.Extended;
import org.clfgen.law.Precision;
import org.clfgen.model.Model;
import org.clfgen.model.Range;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Signature;
import org.clfgen.runtime.SnapshotException;
import org.clfgen.runtime.Status;
import org.clfgen.source.Code;
import org.hipparchus.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** C does what Java does. The models call no function on which their libraries could differ. */
@SuppressWarnings("EnumOrdinal") // C numbers its statuses and faults in the same order.
class CBackendTest {
  private static final String THRUSTERS =
      """
      system Rig
      state x, y
      input p in [-1, 2], q in [0.5, 3], r in [-4, 1]
      signal w
      unknown a in [0, 2] guess 1, θ[14] in [-1, 1]
      x' = y + a*x
      y' = p - 2*q + a*x*r + θ[1]*y + θ[14]*max(x, w) + θ[3]*sign(w)
      clf x^2 + (y + x + a*x)^2
      control min_norm(rate = 1)
      adapt momentum(r = 2, leak = abs(x), omega = 1 + rho/(1 + abs(rho)))
      """;
  private static final String SLOW =
      """
      state x
      input u
      unknown k in [0, 2] guess 1
      x' = u + k
      clf x^2/2
      control min_norm(rate = 1)
      adapt standard
      """;
  private static final int RESTORED = 0;
  private static final int NOT_A_SNAPSHOT = 1;
  private static final int DAMAGED = 2;
  private static final int NEWER_FORMAT = 3;
  private static final int OTHER_MODEL = 4;
  private static final int TOO_LARGE = 5;

  @TempDir Path folder;

  private record Pair(Controller java, CompiledC c) {}

  private Pair both(Model model, ControllerLaw law) {
    return new Pair(
        Compiled.of(Cases.generate(model, law)).controller(1),
        CompiledC.of(CompiledC.print(model, law, false), folder));
  }

  private Pair both(String text) {
    Model model = Cases.model(text);
    return both(model, ControllerLaw.of(model));
  }

  private Pair extended() {
    Model model = Cases.model(Extended.MODEL);
    return both(model, Extended.law(model, Precision.DOUBLE));
  }

  private CompiledC single(Model model, ControllerLaw law) {
    List<SourceFile> files = CompiledC.print(model, law, true);
    assertThat(files).noneMatch(file -> file.text().contains("double"));
    return CompiledC.of(files, folder);
  }

  private CompiledC single(String text) {
    Model model = Cases.model(text);
    return single(model, ControllerLaw.of(model, Precision.SINGLE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyVerbGivesJavasResultsAndSnapshots(boolean withCells) throws SnapshotException {
    Pair pair = withCells ? extended() : both(THRUSTERS);
    Controller java = pair.java();
    Random random = new Random(1);
    List<double[]> expected = new ArrayList<>();
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int i = 1; i <= 3000; i++) {
      expected.add(sample(pair, random));
      seen.add(Status.values()[(int) expected.get(expected.size() - 1)[0]]);
      if (i % 20 == 0) {
        byte[] saved = java.snapshot();
        java.reset();
        pair.c().ask('w').ask('z');
        expected.addAll(List.of(numbers(saved), new double[0]));
        if (i % 60 != 0) {
          java.restore(saved);
          pair.c().ask('l', numbers(saved));
          expected.add(new double[] {RESTORED});
        }
      }
    }

    List<double[]> replies = pair.c().replies();

    assertThat(seen).containsExactly(Status.values());
    assertThat(replies).hasSameSizeAs(expected);
    for (int i = 0; i < replies.size(); i++) {
      assertThat(unsigned(replies.get(i))).as("reply %d", i).isEqualTo(unsigned(expected.get(i)));
    }
  }

  /** Takes a step, or a part of one, in Java, and asks C for the same. */
  private static double[] sample(Pair pair, Random random) {
    Controller java = pair.java();
    Signature signature = java.signature();
    double[] x = draw(random, signature.states().size());
    double[] w = draw(random, signature.signals().size());
    double[] u = draw(random, signature.inputs().size());
    double dt = random.nextInt(20) == 0 ? draw(random, 1)[0] : 0.01;
    char verb = "ssca".charAt(random.nextInt(4));
    pair.c().ask(verb, Doubles.concat(x, w, u, new double[] {dt}));
    Status status =
        switch (verb) {
          case 's' -> java.step(x, w, u, dt);
          case 'c' -> java.control(x, w, u);
          default -> java.adapt(x, w, u, dt);
        };
    int unknowns = signature.unknowns().size();
    return Doubles.concat(
        new double[] {status.ordinal(), java.lastFault().ordinal()},
        u,
        new double[] {java.rho(), java.gainFactor()},
        IntStream.range(0, unknowns).mapToDouble(java::estimate).toArray(),
        IntStream.range(0, unknowns).mapToDouble(java::uncertainty).toArray(),
        IntStream.range(0, signature.outputs().size()).mapToDouble(java::target).toArray());
  }

  private static double[] draw(Random random, int count) {
    double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, 1e200, 1e-200, 1};
    double reach = new double[] {0, 0.1, 1, 1, 1, 10}[random.nextInt(6)];
    return DoubleStream.generate(
            () -> random.nextInt(30) == 0 ? odd[random.nextInt(5)] : reach * random.nextGaussian())
        .limit(count)
        .toArray();
  }

  @Test
  void aSnapshotSurvivesRetuningAsInJava() throws SnapshotException {
    Controller source = both(THRUSTERS).java();
    source.step(new double[] {0.3, -0.2}, new double[] {1}, new double[3], 0.5);
    Pair retuned =
        both(
            THRUSTERS
                .replace("a in [0, 2] guess 1, θ[14] in [-1, 1]", "θ[14], a in [1.5, 2]")
                .replace(
                    "momentum(r = 2, leak = abs(x), omega = 1 + rho/(1 + abs(rho)))",
                    "standard(omega = 1 + rho/(1 + abs(rho)))"));
    retuned.java().restore(source.snapshot());

    List<double[]> replies = retuned.c().ask('l', numbers(source.snapshot())).ask('w').replies();

    assertThat(replies.get(0)).containsExactly(RESTORED);
    assertThat(replies.get(1)).isEqualTo(numbers(retuned.java().snapshot()));
  }

  @Test
  void badSnapshotsAreRefusedAsInJavaAndChangeNothing() {
    Pair pair = extended();
    pair.java().step(new double[] {1}, new double[] {0}, new double[1]);
    byte[] good = pair.java().snapshot();
    List<byte[]> all = new ArrayList<>();
    for (int i = 0; i < good.length; i++) {
      all.add(Arrays.copyOf(good, i));
      all.add(sealed(Arrays.copyOf(good, Math.max(i, 8))));
      for (int bit : new int[] {1, 0x40}) {
        byte[] flipped = good.clone();
        flipped[i] ^= (byte) bit;
        all.addAll(List.of(flipped, sealed(flipped)));
      }
    }
    all.forEach(bytes -> pair.c().ask('z').ask('l', numbers(bytes)).ask('w'));

    List<double[]> replies = pair.c().replies();

    for (int i = 0; i < all.size(); i++) {
      pair.java().reset();
      assertThat(replies.get(3 * i + 1)[0] == RESTORED).isEqualTo(opens(pair.java(), all.get(i)));
      assertThat(replies.get(3 * i + 2)).isEqualTo(numbers(pair.java().snapshot()));
    }
    assertThat(IntStream.range(0, all.size()).map(i -> (int) replies.get(3 * i + 1)[0]))
        .contains(RESTORED, NOT_A_SNAPSHOT, DAMAGED, NEWER_FORMAT, OTHER_MODEL);
  }

  @Test
  void floatsLoseNoSmallChangeAndShareSnapshotsWithJava() throws SnapshotException {
    Controller java = both(SLOW).java();
    CompiledC c = single(SLOW);
    for (int i = 0; i < 10_000; i++) {
      c.ask('s', 1, 0, 1e-8);
    }

    java.restore(bytes(c.ask('w').replies().get(10_000)));

    assertThat(java.estimate(0)).isCloseTo(1.0001, within(2e-7));
  }

  @Test
  void floatsLoseNoSmallChangeInAnUpdate() {
    Model model = Cases.model(Extended.MODEL.replace(" in [0, 8]", ""));
    CompiledC c = single(model, Extended.law(model, Precision.SINGLE)).ask('s', 0, 0, 0, 1);
    for (int i = 0; i < 10_000; i++) {
      c.ask('s', 0, 1e-8, 0, 1e-8);
    }

    double[] last = c.replies().get(10_000);

    assertThat(1 / last[5]).as("the lump").isCloseTo(2.0001, within(1e-6));
    assertThat(last[9]).as("the total").isCloseTo(2.0002, within(1e-6));
    assertThat(c.selfTest().status()).isZero();
  }

  /** The nearest floats to 0.6 and 0.7 lie outside these limits. */
  @ParameterizedTest
  @ValueSource(strings = {"u in [-0.6, 0.6]", "u in [0.7, 2]", "u in [0.7, 2], v in [-0.6, 0.6]"})
  void floatsStayWithinTheLimits(String inputs) {
    Model model =
        Cases.model(
            SLOW.replace("input u", "input " + inputs)
                .replace("u + k", inputs.contains("v") ? "u + v + k" : "u + k"));
    int count = model.plant().inputs().size();
    CompiledC c = single(model, ControllerLaw.of(model, Precision.SINGLE));
    for (double x : new double[] {100, -100, Double.NaN}) {
      c.ask('s', Doubles.concat(new double[] {x}, new double[count + 1]));
    }

    for (double[] reply : c.replies()) {
      for (int i = 0; i < count; i++) {
        Range limits = model.plant().inputs().get(i).range();
        assertThat(reply[2 + i]).isBetween(limits.lower(), limits.upper());
      }
    }
  }

  @Test
  void whatAFloatCannotHoldIsRefused() {
    String open = SLOW.replace(" in [0, 2] guess 1", " guess 1");
    Controller java = both(open).java();
    java.step(new double[] {1e60}, new double[0], new double[1]);

    assertThat(single(open).ask('l', numbers(java.snapshot())).replies().get(0))
        .containsExactly(TOO_LARGE);
    assertThat(
            Clfgen.generate(
                    Cases.analyze(SLOW.replace("+ k", "+ 1e-50*k")), new Target.C(true, false))
                .diagnostics())
        .singleElement()
        .matches(error -> error.code() == Code.LIMIT && error.message().contains("1e-50"));
  }

  /** At x = 1 each rate is the value of one function. */
  @Test
  void itsOwnElementaryFunctionsAreWithinTwoUlp() {
    Model model =
        Cases.model(
            SLOW.replace("unknown k in [0, 2] guess 1", "signal w\nunknown k[5]")
                .replace(
                    "+ k",
                    "+ dot(k, [sin(w), cos(w), atan(w), tanh(w), exp(max(-600, min(w, 600)))])"));
    CompiledC c = CompiledC.of(CompiledC.print(model, ControllerLaw.of(model), false), folder);
    Random random = new Random(1);
    double[] points =
        Doubles.concat(
            IntStream.range(0, 400)
                .mapToDouble(i -> Math.scalb(random.nextGaussian(), i % 20 - 6))
                .toArray(),
            IntStream.range(1, 50).mapToDouble(i -> i * i * Math.PI / 2).toArray(),
            new double[] {Math.nextDown(8.0), -8, Math.nextDown(4096.0), 1e-9});
    Arrays.stream(points).forEach(w -> c.ask('r', 1, w, 0, 0, 0, 0, 0));

    List<double[]> replies = c.replies();

    List<Op> functions = List.of(Op.SIN, Op.COS, Op.ATAN, Op.TANH, Op.EXP);
    for (int i = 0; i < points.length; i++) {
      for (int k = 0; k < functions.size(); k++) {
        double w =
            functions.get(k) == Op.EXP ? Doubles.constrainToRange(points[i], -600, 600) : points[i];
        Expr exact = model.graph().number(new BigFraction(w)).apply(functions.get(k));
        double expected = Constants.valueOf(exact);
        assertThat(replies.get(i)[3 + k])
            .as("%s(%s)", functions.get(k), points[i])
            .isCloseTo(expected, within(2 * Math.ulp(expected)));
      }
    }
  }

  @Test
  void theSelfTestNoticesASlightlyWrongCompiler() {
    Model model = Cases.model(THRUSTERS);
    List<SourceFile> files = new ArrayList<>(CompiledC.print(model, ControllerLaw.of(model), true));
    assertThat(CompiledC.of(files, folder).selfTest().output()).contains("vectors passed");

    SourceFile source = files.get(1);
    files.set(
        1, SourceFile.of(source.path(), source.text().replace("sqrt(V)", "sqrt(V * (1 + 1e-9))")));

    assertThat(CompiledC.of(files, folder).selfTest().output()).contains("FAILED");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "controller NAN register sqrt M_PI clf_max",
        "y0 linux int errno INFINITY leverage",
        "Rig Rig_STATES Rig_State_x fabs bool isfinite",
        "速度 速度 _X __ 質量 θ"
      })
  void usersNamesClashWithNothing(String names) {
    String text =
        """
        system %s
        state %s
        input %s in [-9, 9]
        signal %s
        unknown %s in [0, 2]
        %s = abs(%2$s)*%4$s
        %2$s' = %5$s*%6$s + %3$s
        clf %2$s^2
        control min_norm(rate = 1)
        adapt normalized(r = 2)
        """;
    Model model = Cases.model(text.formatted((Object[]) names.split(" ", -1)));
    String hostile = "*/ int x = ; /* ??/\n\\\n\0 \u202e {{ N }} $W //";
    List<SourceFile> files =
        new CBackend(true)
            .controller(model, ControllerLaw.of(model), new Preface(hostile, List.of(hostile)));

    assertThat(files).allSatisfy(file -> assertThat(file.text()).isASCII());
    assertThat(CompiledC.of(files, folder).selfTest().status()).isZero();
  }

  @Test
  void aModelWithNothingToLearnCompiles() {
    assertThat(single(SLOW.replace("unknown k in [0, 2] guess 1", "k = x")).selfTest().status())
        .isZero();
  }

  private static boolean opens(Controller java, byte[] snapshot) {
    try {
      java.restore(snapshot);
      return true;
    } catch (SnapshotException refused) {
      return false;
    }
  }

  private static byte[] sealed(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes.clone()).putInt(bytes.length - 4, (int) crc.getValue()).array();
  }

  /** The languages may differ in the sign of a zero. */
  private static double[] unsigned(double[] values) {
    return Arrays.stream(values).map(value -> value + 0.0).toArray();
  }

  private static double[] numbers(byte[] bytes) {
    return IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i] & 0xff).toArray();
  }

  private static byte[] bytes(double[] numbers) {
    byte[] bytes = new byte[numbers.length];
    IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) (int) numbers[i]);
    return bytes;
  }
}
