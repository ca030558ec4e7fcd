package org.clfgen.language;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.clfgen.language.Expression.Link;
import org.clfgen.language.Expression.Name;
import org.clfgen.language.Expression.Operator;
import org.clfgen.language.Statement.Bounds;
import org.clfgen.language.Statement.Declarator;
import org.clfgen.language.Statement.Kind;
import org.clfgen.language.Statement.Target;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;
import org.jspecify.annotations.Nullable;

/** The actions of the grammar: they build the syntax tree and bound its depth. */
abstract class TreeBuilder extends org.antlr.v4.runtime.Parser {
  static final int MAX_NESTING = 200;

  /** One string for all uses of a word, which halves the size of a large tree. */
  private final Map<String, String> words = new HashMap<>();

  private int signs;
  private int powers;
  private boolean holdsRate;

  TreeBuilder(TokenStream tokens) {
    super(tokens);
    setBuildParseTree(false);
    removeErrorListeners();
  }

  void startStatement() {
    signs = 0;
    powers = 0;
    holdsRate = false;
  }

  @Override
  public Token consume() {
    Lexeme token = (Lexeme) getCurrentToken();
    if (token.opens() && token.depth >= MAX_NESTING) {
      throw tooDeep(token);
    }
    return super.consume();
  }

  /** Signs and powers nest without brackets. */
  void enter(Token operator) {
    if ((operator.getType() == ClfLexer.POWER ? ++powers : ++signs) > MAX_NESTING) {
      throw tooDeep(operator);
    }
  }

  void leave(Token operator) {
    if (operator.getType() == ClfLexer.POWER) {
      powers--;
    } else {
      signs--;
    }
  }

  private static Unparsable tooDeep(Token token) {
    String message = "this formula is nested more than " + MAX_NESTING + " levels deep";
    return new Unparsable(
        Diagnostic.error(Code.LIMIT, span(token), message)
            .withHelp("give its inner parts names of their own"));
  }

  /** From a token to the last one that was read. */
  Span from(Token first) {
    return span(first).to(span(_input.LT(-1)));
  }

  private static Span span(Token token) {
    return ((Lexeme) token).span;
  }

  private String word(Token token) {
    return words.computeIfAbsent(token.getText(), text -> text);
  }

  Name name(Token token) {
    return new Name(span(token), word(token));
  }

  Expression number(Token token) {
    Lexeme next = (Lexeme) getCurrentToken();
    if (next.is(ClfLexer.POWER)) {
      Ambiguities.refusePowerOfSuperscript((Lexeme) token, next);
    }
    return new Expression.Numeral(span(token), word(token));
  }

  Expression sign(Token sign, Expression operand) {
    return sign.getType() == ClfLexer.MINUS
        ? new Expression.Negation(from(sign), operand)
        : operand;
  }

  Expression rate(Token start, Expression operand) {
    holdsRate = true;
    return new Expression.Rate(from(start), operand);
  }

  Link link(Token operator, Expression operand) {
    return new Link(
        switch (operator.getType()) {
          case ClfLexer.PLUS -> additive(Operator.ADD, operator, operand);
          case ClfLexer.MINUS -> additive(Operator.SUBTRACT, operator, operand);
          case ClfLexer.TIMES -> Operator.MULTIPLY;
          default -> Operator.DIVIDE;
        },
        operand,
        from(operator).end());
  }

  private static Operator additive(Operator meaning, Token sign, Expression operand) {
    Ambiguities.refuseSignThatMayStartElement((Lexeme) sign, operand.span());
    return meaning;
  }

  Expression chain(Token start, Expression first, List<Link> links) {
    return links.isEmpty() ? first : new Expression.Chain(from(start), first, links);
  }

  Target target(Token name, @Nullable Expression index) {
    return new Target(from(name), name(name), Optional.ofNullable(index));
  }

  Declarator declarator(
      Target target, @Nullable Bounds range, @Nullable Expression guess, @Nullable Token wraps) {
    return new Declarator(
        target, Optional.ofNullable(range), Optional.ofNullable(guess), wraps != null);
  }

  Statement declaration(Token keyword, List<Declarator> declarators) {
    Kind kind =
        switch (keyword.getType()) {
          case ClfLexer.STATE -> Kind.STATE;
          case ClfLexer.INPUT -> Kind.INPUT;
          case ClfLexer.SIGNAL -> Kind.SIGNAL;
          default -> Kind.UNKNOWN;
        };
    return new Statement.Declaration(from(keyword), kind, declarators);
  }

  Statement equation(Target target, @Nullable Token prime, Expression value) {
    Span span = target.span().to(span(_input.LT(-1)));
    if (holdsRate) {
      Expression left =
          target
              .index()
              .<Expression>map(i -> new Expression.Index(target.span(), target.name(), List.of(i)))
              .orElse(target.name());
      return new Statement.Equation(
          span,
          prime == null ? left : new Expression.Rate(target.span().to(span(prime)), left),
          value);
    }
    if (prime != null) {
      return new Statement.Derivative(span, target, value);
    }
    if (target.index().isPresent()) {
      throw new Unparsable(Ambiguities.elementDefinition(target));
    }
    return new Statement.Definition(span, target.name(), value);
  }

  Statement packageName(List<Token> parts) {
    String name = parts.stream().map(Token::getText).collect(Collectors.joining("."));
    return new Statement.PackageName(from(parts.get(0)), name);
  }
}
