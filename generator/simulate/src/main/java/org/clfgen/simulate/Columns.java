package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.clfgen.runtime.Sample;
import org.clfgen.runtime.Signature;

/** The layout of a row, which holds one instant of a run as a flat array. */
public final class Columns {
  /** Neighbouring columns. */
  public record Group(int start, List<String> names) {
    public int size() {
      return names.size();
    }

    public double[] of(double[] row) {
      return Arrays.copyOfRange(row, start, start + size());
    }

    double norm(double[] row) {
      return Columns.norm(row, start, start + size());
    }

    private void fill(double[] row, IntToDoubleFunction value) {
      for (int i = 0; i < size(); i++) {
        row[start + i] = value.applyAsDouble(i);
      }
    }
  }

  private final List<String> names = new ArrayList<>();

  public final int time;
  public final Group states;
  public final Group signals;
  public final Group inputs;
  public final Group estimates;
  public final Group momentum;

  /** Empty unless the law knows them. */
  public final Group uncertainties;

  /** Empty unless a true value changes with time. */
  public final Group truth;

  public final Group outputs;
  public final Group targets;
  public final Group errors;
  public final int rho;
  public final int v;
  public final int q;

  Columns(Signature signature, boolean hasUncertainties, boolean truthChanges) {
    List<String> unknowns = signature.unknowns();
    time = add(List.of("t")).start;
    states = add(signature.states());
    signals = add(signature.signals());
    inputs = add(signature.inputs());
    estimates = add(unknowns);
    momentum = add(signature.hasMomentum() ? unknowns : List.of(), ".momentum");
    uncertainties = add(hasUncertainties ? unknowns : List.of(), ".uncertainty");
    truth = add(truthChanges ? unknowns : List.of(), ".true");
    outputs = add(signature.outputs(), ".output");
    targets = add(signature.outputs(), ".target");
    errors = add(signature.outputs(), ".error");
    rho = add(List.of("rho")).start;
    v = add(List.of("V")).start;
    q = add(List.of("Q")).start;
  }

  public boolean isTracking() {
    return outputs.size() > 0;
  }

  public List<String> names() {
    return List.copyOf(names);
  }

  /** Whether the column is named by the user. */
  public boolean isDeclared(int column) {
    return time < column && column < rho;
  }

  double[] newRow() {
    return new double[names.size()];
  }

  void fill(double[] row, Sample sample) {
    row[time] = sample.time();
    states.fill(row, sample::state);
    signals.fill(row, sample::signal);
    inputs.fill(row, sample::input);
    estimates.fill(row, sample::estimate);
    momentum.fill(row, sample::momentum);
    uncertainties.fill(row, sample::uncertainty);
    truth.fill(row, sample::truth);
    outputs.fill(row, sample::output);
    targets.fill(row, sample::target);
    errors.fill(row, sample::error);
    row[rho] = sample.rho();
    row[v] = sample.lyapunov();
    row[q] = sample.q();
  }

  /** The Euclidean norm of a part of an array, without overflow or underflow. */
  static double norm(double[] values, int from, int to) {
    double largest = 0;
    for (int i = from; i < to; i++) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    if (largest == 0 || to - from == 1) {
      return largest;
    }
    double squares = 0;
    for (int i = from; i < to; i++) {
      squares += (values[i] / largest) * (values[i] / largest);
    }
    return largest * Math.sqrt(squares);
  }

  private Group add(List<String> more) {
    return add(more, "");
  }

  private Group add(List<String> more, String suffix) {
    Group group = new Group(names.size(), more);
    more.forEach(name -> names.add(name + suffix));
    return group;
  }
}
