package org.clfgen.language;

import java.nio.IntBuffer;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CodePointBuffer;
import org.antlr.v4.runtime.CodePointCharStream;
import org.antlr.v4.runtime.Token;
import org.clfgen.source.Source;
import org.clfgen.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The lexer with the rules that depend on a token's surroundings: where a statement ends, and which
 * names are keywords. Every statement ends with an {@code END}, even one with an unclosed bracket.
 */
final class Layout extends ClfLexer {
  private static final String TARGET =
      "[\\p{L}_][\\p{L}\\p{M}\\p{N}_]{0,99}+(\\[[^\\]\\n]{0,20}])?\\h{0,99}";
  private static final Pattern ASSIGNMENT = Pattern.compile(TARGET + "=");
  private static final Pattern DERIVATIVE = Pattern.compile(TARGET + "['’′]\\h{0,99}=");
  private static final Pattern KEYWORD_IN_USE =
      Pattern.compile("\\p{L}++\\h{1,99}+[^=*/^,;)\\]\\n]");

  /** {@code track} is not reserved: it starts a statement only where it cannot be a name. */
  private static final Pattern TRACK_IN_USE =
      Pattern.compile(
          "(?i)track(\\(\\s{0,99}\\p{L}++\\h{0,99}=|\\h{1,99}+(?!\\[[^\\]\\n]{0,20}]\\h{0,99}['’′])[^=*/^+'’′\\n])");

  private static final Pattern LINE_WITH_EQUATION =
      Pattern.compile("(?=[^\\n#%]{0,999}['’′])[^\\n#%]{0,999}=");

  private final Source source;
  private final Deque<Lexeme> ready = new ArrayDeque<>();

  // ANTLR counts code points, and spans count chars.
  private int codePointsRead;
  private int charsRead;

  // Of the statement being read.
  private @Nullable Lexeme first;
  private @Nullable Lexeme last;
  private @Nullable Lexeme bracket;
  private boolean inOptions;
  private final EquationShape shape = new EquationShape();

  Layout(Source source) {
    super(
        CodePointCharStream.fromBuffer(
            CodePointBuffer.withInts(IntBuffer.wrap(source.text().codePoints().toArray()))));
    this.source = source;
    removeErrorListeners();
  }

  @Override
  public Token nextToken() {
    while (ready.isEmpty() || (shape.isOpen() && ready.element().equals(first))) {
      read();
    }
    return ready.remove();
  }

  private void read() {
    Token token = super.nextToken();
    boolean startsLine = false;
    while (token.getType() == NEWLINE) {
      startsLine = true;
      token = super.nextToken();
    }
    Span span = new Span(source, offset(token.getStartIndex()), offset(token.getStopIndex() + 1));
    int type = token.getType();
    if (startsLine && type != EOF) {
      breakLineBefore(type, span);
    }
    switch (type) {
      case EOF -> {
        endStatement();
        ready.add(new Lexeme(EOF, "", span, null, false));
      }
      case SEMICOLON -> {
        if (bracket == null) {
          endStatement();
        } else {
          add(bracket.is(OPEN_BRACE) ? BREAK : SEMICOLON, ";", span);
        }
      }
      case SUPERSCRIPT -> addExponent(span);
      case NAME -> add(typeOfWord(span), normalized(span, Normalizer.Form.NFC), span);
      case NUMBER -> add(NUMBER, span.text().replace('−', '-'), span);
      default -> add(type, "", span);
    }
  }

  private int offset(int codePoints) {
    charsRead = source.text().offsetByCodePoints(charsRead, codePoints - codePointsRead);
    codePointsRead = codePoints;
    return charsRead;
  }

  private void breakLineBefore(int type, Span next) {
    if (last == null) {
      return;
    }
    boolean isWord = type == NAME;
    boolean assigns = isWord && matches(ASSIGNMENT, next);
    boolean inLeftSide = shape.awaitsEquals() && joins(last.getType());
    if (isWord && (startsWithKeyword(next) || (matches(DERIVATIVE, next) && !inLeftSide))) {
      endStatement();
    } else if (bracket == null) {
      boolean startsWithSign =
          !joins(last.getType())
              && !shape.awaitsEquals()
              && matches(LINE_WITH_EQUATION, next)
              && type == MINUS;
      if ((assigns && !shape.awaitsEquals())
          || startsWithSign
          || !continues(last.getType(), type)) {
        endStatement();
      }
    } else if (bracket.is(OPEN_BRACE)) {
      if (assigns || !continues(last.getType(), type)) {
        add(BREAK, "", endOf(last));
      }
    } else if (assigns && !inOptions && !takesBlock()) {
      endStatement();
    }
  }

  private boolean startsWithKeyword(Span word) {
    return Keywords.startsStatement(Keywords.typeOf(word.text())) && matches(KEYWORD_IN_USE, word);
  }

  private boolean takesBlock() {
    return first != null && (first.is(CONTROL) || first.is(SCENARIO) || first.is(TRACK));
  }

  private boolean matches(Pattern pattern, Span from) {
    return pattern.matcher(source.text()).region(from.start(), source.text().length()).lookingAt();
  }

  private static boolean continues(int before, int after) {
    return joins(before) || joins(after) || after == OPEN_BRACE;
  }

  private static boolean joins(int type) {
    return switch (type) {
      case PLUS, MINUS, TIMES, DIVIDE, POWER, EQUALS, COMMA -> true;
      default -> false;
    };
  }

  private int typeOfWord(Span span) {
    String word = span.text();
    if (first == null && matches(TRACK_IN_USE, span)) {
      return TRACK;
    }
    if (first != null && last != null) {
      // `package com.example.control` and `scenario adapt` name nothing that a formula can use.
      if (first.is(PACKAGE) || first.is(SYSTEM) || last.is(SCENARIO)) {
        return NAME;
      }
      if (Keywords.declares(first.getType()) && bracket == null && last.endsOperand()) {
        if (word.equalsIgnoreCase("in")) {
          return IN;
        }
        if (word.equalsIgnoreCase("guess")) {
          return GUESS;
        }
        if (word.equalsIgnoreCase("wraps")) {
          return WRAPS;
        }
      }
      if (last.is(ADAPT) && word.equalsIgnoreCase("auto")) {
        return NAME;
      }
    }
    return Keywords.typeOf(word);
  }

  private void addExponent(Span span) {
    String exponent = normalized(span, Normalizer.Form.NFKC);
    add(POWER, "", span);
    if (exponent.startsWith("−")) {
      add(MINUS, "", span);
    }
    add(NUMBER, exponent.replace("−", ""), span);
  }

  private static String normalized(Span span, Normalizer.Form form) {
    return Normalizer.normalize(span.text(), form);
  }

  private void add(int type, String text, Span span) {
    Lexeme lexeme = new Lexeme(type, text, span, bracket, last != null && last.endsOperand());
    ready.add(lexeme);
    if (first == null) {
      first = lexeme;
    }
    shape.add(lexeme);
    if (type == OPEN_PAREN && bracket == null) {
      inOptions = first.is(ADAPT) || takesBlock() || (last != null && last.is(AUTO));
    }
    // Deeper brackets are refused by the parser, and need not be remembered.
    if (lexeme.opens() && lexeme.depth <= 2 * TreeBuilder.MAX_NESTING) {
      bracket = lexeme;
    } else if (type == CLOSE_BRACE) {
      bracket = null;
    } else if (lexeme.closes() && bracket != null && !bracket.is(OPEN_BRACE)) {
      bracket = bracket.bracket;
    }
    inOptions &= bracket != null;
    last = lexeme;
  }

  private void endStatement() {
    if (last != null) {
      add(END, "", endOf(last));
    }
    if (first != null && shape.isImplicit()) {
      List<Lexeme> held = List.copyOf(ready);
      ready.clear();
      for (Lexeme lexeme : held) {
        if (lexeme.equals(first)) {
          ready.add(new Lexeme(IMPLICIT, "", first.span, null, false));
        }
        ready.add(lexeme);
      }
    }
    shape.reset();
    first = null;
    last = null;
    bracket = null;
    inOptions = false;
  }

  private Span endOf(Lexeme lexeme) {
    return new Span(source, lexeme.span.end(), lexeme.span.end());
  }
}
