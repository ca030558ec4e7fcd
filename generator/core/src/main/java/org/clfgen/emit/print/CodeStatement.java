package org.clfgen.emit.print;

import java.util.List;

/** Printed code, which a back end has only to lay out. */
public sealed interface CodeStatement {
  /** Stands for a space at which a long line may break. */
  String WRAP = "$W";

  void accept(Visitor visitor);

  /** One method for each kind of statement. */
  interface Visitor {
    void simple(Simple statement);

    void comment(Comment statement);

    void block(Block statement);
  }

  /** A statement without its semicolon. */
  record Simple(String text) implements CodeStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.simple(this);
    }
  }

  /** The compiler's own words, never a user's. */
  record Comment(List<String> lines) implements CodeStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.comment(this);
    }
  }

  /** Statements in braces, after a head such as {@code if (x > 0.0)}. */
  record Block(String head, List<CodeStatement> body) implements CodeStatement {
    @Override
    public void accept(Visitor visitor) {
      visitor.block(this);
    }
  }
}
