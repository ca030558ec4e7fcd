package org.clfgen.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

    /** The Euclidean norm, without overflow or underflow. */
    double norm(double[] row) {
      double largest = 0;
      for (int i = start; i < start + size(); i++) {
        largest = Math.max(largest, Math.abs(row[i]));
      }
      if (largest == 0 || size() == 1) {
        return largest;
      }
      double squares = 0;
      for (int i = start; i < start + size(); i++) {
        squares += (row[i] / largest) * (row[i] / largest);
      }
      return largest * Math.sqrt(squares);
    }
  }

  private final List<String> names = new ArrayList<>();

  public final int time;
  public final Group states;
  public final Group signals;
  public final Group inputs;
  public final Group estimates;
  public final Group momentum;
  public final int rho;
  public final int v;
  public final int q;

  Columns(Signature signature) {
    List<String> unknowns = signature.unknowns();
    time = add(List.of("t")).start;
    states = add(signature.states());
    signals = add(signature.signals());
    inputs = add(signature.inputs());
    estimates = add(unknowns);
    momentum =
        add(
            signature.hasMomentum()
                ? unknowns.stream().map(name -> name + ".momentum").toList()
                : List.of());
    rho = add(List.of("rho")).start;
    v = add(List.of("V")).start;
    q = add(List.of("Q")).start;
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
    for (int i = 0; i < states.size(); i++) {
      row[states.start + i] = sample.state(i);
    }
    for (int i = 0; i < signals.size(); i++) {
      row[signals.start + i] = sample.signal(i);
    }
    for (int i = 0; i < inputs.size(); i++) {
      row[inputs.start + i] = sample.input(i);
    }
    for (int i = 0; i < estimates.size(); i++) {
      row[estimates.start + i] = sample.estimate(i);
    }
    for (int i = 0; i < momentum.size(); i++) {
      row[momentum.start + i] = sample.momentum(i);
    }
    row[rho] = sample.rho();
    row[v] = sample.lyapunov();
    row[q] = sample.q();
  }

  private Group add(List<String> more) {
    Group group = new Group(names.size(), more);
    names.addAll(more);
    return group;
  }
}
