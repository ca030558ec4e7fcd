package org.clfgen.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The names, limits and guesses of a controller. Immutable.
 *
 * <p>Each list is in the order of declaration, which is the order of the arrays that a {@link
 * Controller} takes. An element of a vector has a name such as {@code q[2]}.
 *
 * <p>The <em>learned state</em> is one array: the estimates θ̂, then â under the momentum law, then
 * ρ if V depends on the unknowns, then the <em>cells</em>, in which a controller remembers earlier
 * samples. Where there are {@linkplain #lumps lumps}, θ̂ and â estimate those.
 */
public final class Signature {
  private final String system;
  private final long plantFingerprint;
  private final List<String> states;
  private final List<String> inputs;
  private final List<String> signals;
  private final List<String> unknowns;
  private final List<String> lumps;
  private final List<String> outputs;
  private final List<Element> unknownElements;
  private final List<Element> outputElements;
  private final List<String> learnedNames;
  private final int estimatesSize;
  private final boolean momentum;
  private final boolean rho;

  final double[] inputLower;
  final double[] inputUpper;

  /** Zero, clipped to the limits. */
  final double[] safeInput;

  // Per element of the learned state. â has the range of θ̂, and ρ has its window.
  final double[] learnedLower;
  final double[] learnedUpper;
  final double[] learnedStart;

  /** The indices of the cells that go into snapshots. */
  final int[] keptCells;

  private final int[] sampleCells;

  /** The indices of the elements of θ̂ and â that have a range. */
  private final int[] ranged;

  private Signature(Builder builder) {
    system = builder.system;
    plantFingerprint = builder.plantFingerprint;
    states = names(builder.states);
    inputs = names(builder.inputs);
    signals = names(builder.signals);
    unknowns = names(builder.unknowns);
    lumps = names(builder.lumps);
    outputs = names(builder.outputs);
    unknownElements = checkedCopies(builder.unknowns);
    outputElements = checkedCopies(builder.outputs);
    momentum = builder.momentum;
    rho = !builder.rho.isEmpty();

    inputLower = new double[inputs.size()];
    inputUpper = new double[inputs.size()];
    safeInput = new double[inputs.size()];
    tabulate(checkedCopies(builder.inputs), inputLower, inputUpper, safeInput);

    List<Element> estimated = lumps.isEmpty() ? unknownElements : checkedCopies(builder.lumps);
    List<Element> learned = new ArrayList<>(estimated);
    if (momentum) {
      learned.addAll(estimated);
    }
    estimatesSize = learned.size();
    learned.addAll(builder.rho);
    learned.addAll(builder.cells);
    learnedNames = names(learned);
    learnedLower = new double[learned.size()];
    learnedUpper = new double[learned.size()];
    learnedStart = new double[learned.size()];
    tabulate(learned, learnedLower, learnedUpper, learnedStart);
    ranged = indicesOf(Role.RANGED, learned.subList(0, estimatesSize));
    keptCells = indicesOf(Role.KEPT_CELL, learned);
    sampleCells = indicesOf(Role.SAMPLE_CELL, learned);
  }

  /**
   * Starts a signature. Generated code calls this.
   *
   * @param plantFingerprint changes with the equations of motion, and with nothing else
   */
  public static Builder builder(String system, long plantFingerprint) {
    return new Builder(system, plantFingerprint);
  }

  /** Returns the name of the system. */
  public String system() {
    return system;
  }

  /** Returns a hash of the equations of motion, which retuning leaves as it is. */
  public long plantFingerprint() {
    return plantFingerprint;
  }

  /** Returns the names of the states. */
  public List<String> states() {
    return states;
  }

  /** Returns the names of the inputs. */
  public List<String> inputs() {
    return inputs;
  }

  /** Returns the names of the signals. */
  public List<String> signals() {
    return signals;
  }

  /** Returns the names of the unknowns. */
  public List<String> unknowns() {
    return unknowns;
  }

  /**
   * Returns the names of the lumps: the formulas in the unknowns, such as {@code 1/mass}, that the
   * laws estimate. It is empty if they estimate the unknowns themselves.
   */
  public List<String> lumps() {
    return lumps;
  }

  /** Returns the names of the tracked outputs. */
  public List<String> outputs() {
    return outputs;
  }

  /** Returns the size against which an output's error is measured, in the output's units. */
  public double outputScale(int output) {
    return outputElements.get(outputIndex(output)).start;
  }

  /** Returns whether the learned state holds â, the second vector of the momentum law. */
  public boolean hasMomentum() {
    return momentum;
  }

  /** Returns whether the learned state holds ρ. */
  public boolean hasRho() {
    return rho;
  }

  /** Returns the length of the learned state. */
  public int learnedSize() {
    return learnedStart.length;
  }

  /** Returns a copy of the learned state with which a controller starts. */
  public double[] learnedStart() {
    return learnedStart.clone();
  }

  /** Returns the lower limit of an input, which may be infinite. */
  public double inputLower(int input) {
    return inputLower[input];
  }

  /** Returns the upper limit of an input, which may be infinite. */
  public double inputUpper(int input) {
    return inputUpper[input];
  }

  /** Returns the lower end of an unknown's range, which may be infinite. */
  public double unknownLower(int unknown) {
    return unknownElements.get(estimateIndex(unknown)).lower;
  }

  /** Returns the upper end of an unknown's range, which may be infinite. */
  public double unknownUpper(int unknown) {
    return unknownElements.get(estimateIndex(unknown)).upper;
  }

  /** Returns the value at which an unknown's estimate starts. */
  public double guess(int unknown) {
    return unknownElements.get(estimateIndex(unknown)).start;
  }

  /** Returns its argument, having checked that it is the index of an unknown. */
  int estimateIndex(int unknown) {
    return checkedIndex("unknown", unknown, unknowns);
  }

  int outputIndex(int output) {
    return checkedIndex("output", output, outputs);
  }

  private int checkedIndex(String kind, int index, List<String> names) {
    if (index < 0 || index >= names.size()) {
      throw new IndexOutOfBoundsException(
          "there is no " + kind + " " + index + ": " + system + " has " + names.size());
    }
    return index;
  }

  /** Returns the names of the elements of θ̂. */
  List<String> estimated() {
    return lumps.isEmpty() ? unknowns : lumps;
  }

  String learnedName(int index) {
    return learnedNames.get(index);
  }

  /** Returns the number of elements in θ̂ and â together, which is the index of ρ. */
  int estimatesSize() {
    return estimatesSize;
  }

  boolean hasCells() {
    return learnedSize() > estimatesSize + (rho ? 1 : 0);
  }

  double rhoOf(double[] learned) {
    return rho ? learned[estimatesSize] : 0;
  }

  /** Returns whether ρ is inside the window in which ω(ρ) is sound. */
  boolean admitsRho(double value) {
    int index = estimatesSize();
    return Doubles.isFinite(value) && value >= learnedLower[index] && value <= learnedUpper[index];
  }

  /** Moves θ̂ and â into their ranges. */
  void clampEstimates(double[] learned) {
    for (int i : ranged) {
      learned[i] = Doubles.clip(learned[i], learnedLower[i], learnedUpper[i]);
    }
  }

  void restartSampleCells(double[] learned) {
    for (int i : sampleCells) {
      learned[i] = learnedStart[i];
    }
  }

  private static int[] indicesOf(Role role, List<Element> elements) {
    int[] indices = new int[elements.size()];
    int found = 0;
    for (int i = 0; i < indices.length; i++) {
      if (elements.get(i).role == role) {
        indices[found++] = i;
      }
    }
    return Arrays.copyOf(indices, found);
  }

  /** Returns elements that start within their ranges, and that the builder cannot change. */
  private static List<Element> checkedCopies(List<Element> elements) {
    List<Element> copies = new ArrayList<>(elements.size());
    for (Element element : elements) {
      Element copy = new Element(element.name);
      copy.lower = element.lower;
      copy.upper = element.upper;
      copy.role = element.role;
      copy.start = Doubles.clip(element.start, element.lower, element.upper);
      if (element.guessed && copy.start != element.start) {
        throw new IllegalArgumentException("the guess of " + element.name + " is out of range");
      }
      copies.add(copy);
    }
    return copies;
  }

  private static List<String> names(List<Element> elements) {
    List<String> names = new ArrayList<>(elements.size());
    for (Element element : elements) {
      names.add(element.name);
    }
    return Collections.unmodifiableList(names);
  }

  private static void tabulate(List<Element> all, double[] lower, double[] upper, double[] start) {
    for (int i = 0; i < all.size(); i++) {
      Element element = all.get(i);
      lower[i] = element.lower;
      upper[i] = element.upper;
      start[i] = element.start;
    }
  }

  /** What sets an element of the learned state apart. */
  private enum Role {
    PLAIN,
    RANGED,
    KEPT_CELL,
    SAMPLE_CELL
  }

  /** One scalar of a declaration. */
  private static final class Element {
    final String name;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    double start;
    boolean guessed;
    Role role = Role.PLAIN;

    Element(String name) {
      this.name = name;
    }
  }

  /** Takes the declarations of a model, in their order. */
  public static final class Builder {
    final String system;
    final long plantFingerprint;
    final List<Element> states = new ArrayList<>();
    final List<Element> inputs = new ArrayList<>();
    final List<Element> signals = new ArrayList<>();
    final List<Element> unknowns = new ArrayList<>();
    final List<Element> lumps = new ArrayList<>();
    final List<Element> outputs = new ArrayList<>();
    final List<Element> cells = new ArrayList<>();
    final List<Element> rho = new ArrayList<>();
    boolean momentum;

    // The latest declaration is the tail of one of the lists.
    private List<Element> latest = states;
    private int latestSize;

    Builder(String system, long plantFingerprint) {
      this.system = system;
      this.plantFingerprint = plantFingerprint;
    }

    /** Declares a scalar state. */
    public Builder state(String name) {
      return scalar(states, name);
    }

    /** Declares a vector of states. */
    public Builder state(String name, int size) {
      return vector(states, name, size);
    }

    /** Declares a scalar input. */
    public Builder input(String name) {
      return scalar(inputs, name);
    }

    /** Declares a vector of inputs. */
    public Builder input(String name, int size) {
      return vector(inputs, name, size);
    }

    /** Declares a scalar signal. */
    public Builder signal(String name) {
      return scalar(signals, name);
    }

    /** Declares a vector of signals. */
    public Builder signal(String name, int size) {
      return vector(signals, name, size);
    }

    /** Declares a scalar unknown. */
    public Builder unknown(String name) {
      return scalar(unknowns, name);
    }

    /** Declares a vector of unknowns. */
    public Builder unknown(String name, int size) {
      return vector(unknowns, name, size);
    }

    /** Declares a lump. Once there is one, the learned state holds lumps in place of unknowns. */
    public Builder lump(String name) {
      return scalar(lumps, name);
    }

    /** Declares a tracked output, with the size against which its error is measured. */
    public Builder output(String name, double scale) {
      return valued(outputs, name, Doubles.requirePositive("the scale", scale), Role.PLAIN);
    }

    /** Declares a cell that goes into snapshots, under a name that no other such cell has. */
    public Builder keptCell(String name, double start) {
      return valued(cells, name, start, Role.KEPT_CELL);
    }

    /** Declares a cell that returns to its start on {@code reset} and {@code restore}. */
    public Builder runCell(String name, double start) {
      return valued(cells, name, start, Role.PLAIN);
    }

    /** Declares a cell that also returns to its start after any fault. */
    public Builder sampleCell(String name, double start) {
      return valued(cells, name, start, Role.SAMPLE_CELL);
    }

    /** Gives the input, unknown or lump just declared its range. Either end may be infinite. */
    public Builder in(double lower, double upper) {
      if (latest != inputs && latest != unknowns && latest != lumps && latest != rho) {
        throw new IllegalStateException("a range must follow an input or an unknown");
      }
      if (!(lower <= upper && Doubles.isFinite(Doubles.clip(0, lower, upper)))) {
        throw new IllegalArgumentException("the range [" + lower + ", " + upper + "] is empty");
      }
      for (Element element : latest.subList(latest.size() - latestSize, latest.size())) {
        element.lower = lower;
        element.upper = upper;
        element.role = Role.RANGED;
      }
      return this;
    }

    /**
     * Sets where the estimate of the unknown or lump just declared starts. The default is the value
     * in its range that is nearest to 0.
     *
     * @param oneOrEach one value for all of its elements, or a value for each
     */
    public Builder guess(double... oneOrEach) {
      if (latest != unknowns && latest != lumps) {
        throw new IllegalStateException("a guess must follow an unknown");
      }
      if (oneOrEach.length != 1) {
        Doubles.requireLength("the guess", oneOrEach, latestSize);
      }
      if (!Doubles.allFinite(oneOrEach)) {
        throw new IllegalArgumentException("a guess must be finite");
      }
      for (int i = 0; i < latestSize; i++) {
        Element element = latest.get(latest.size() - latestSize + i);
        element.start = oneOrEach[i % oneOrEach.length];
        element.guessed = true;
      }
      return this;
    }

    /** Adds â, the second vector of the momentum law, to the learned state. */
    public Builder momentum() {
      momentum = true;
      return this;
    }

    /** Adds ρ to the learned state, with the window around 0 in which ω(ρ) is sound. */
    public Builder rho(double lower, double upper) {
      if (!(lower <= 0 && upper >= 0)) {
        throw new IllegalArgumentException("the window of rho must hold 0");
      }
      rho.clear();
      return scalar(rho, "rho").in(lower, upper);
    }

    /** Returns the signature. */
    public Signature build() {
      return new Signature(this);
    }

    private Builder scalar(List<Element> kind, String name) {
      kind.add(new Element(name));
      latest = kind;
      latestSize = 1;
      return this;
    }

    private Builder valued(List<Element> kind, String name, double value, Role role) {
      if (!Doubles.isFinite(value)) {
        throw new IllegalArgumentException(name + " must start at a finite value");
      }
      scalar(kind, name);
      Element element = kind.get(kind.size() - 1);
      element.start = value;
      element.role = role;
      return this;
    }

    private Builder vector(List<Element> kind, String name, int size) {
      if (size < 1) {
        throw new IllegalArgumentException(name + " must have at least one element");
      }
      for (int i = 1; i <= size; i++) {
        scalar(kind, name + "[" + i + "]");
      }
      latestSize = size;
      return this;
    }
  }
}
