package org.clfgen.algebra;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * The operations, with all that have a {@link Descriptor} as one. A stage switches over these and
 * has no default, so a new function needs no case, and the compiler demands one for anything else.
 */
public enum OpKind {
  NUMBER,
  PI,
  VARIABLE,
  ADD,
  SUBTRACT,
  NEGATE,
  MULTIPLY,
  DIVIDE,
  POWER,
  CBRT,
  /** A function of one argument that is analytic wherever it has a value. */
  FUNCTION,
  ATAN2,
  ABS,
  SIGN,
  ROUND,
  MIN,
  MAX,
  IF_POSITIVE,
  IF_ZERO;

  private static final Map<Op, OpKind> BY_OP = new EnumMap<>(Op.class);

  static {
    for (Op op : Op.values()) {
      BY_OP.put(op, Descriptor.functions().contains(op) ? FUNCTION : valueOf(op.name()));
    }
  }

  public static OpKind of(Op op) {
    return Objects.requireNonNull(BY_OP.get(op));
  }

  public static OpKind of(Expr node) {
    return of(node.op());
  }
}
