package org.clfgen.language;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.UnbufferedTokenStream;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.clfgen.language.Statement.Unreadable;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;

/** Reads a source one statement at a time, so that an error in one does not hide the others. */
public final class Parser {
  private static final int MAX_ERRORS = 100;

  /** For how many words of an unreadable statement it is guessed what they were meant to be. */
  private static final int MAX_GUESSES = 100;

  private final Tokens tokens;
  private final ClfParser grammar;

  private Parser(Source source) {
    tokens = new Tokens(source);
    grammar = new ClfParser(tokens);
    grammar.setErrorHandler(
        new BailErrorStrategy() {
          @Override
          public void reportError(org.antlr.v4.runtime.Parser parser, RecognitionException e) {
            // SyntaxErrors words the message.
          }
        });
  }

  /** The tree, or every syntax error. */
  public static Outcome<SyntaxTree> parse(Source source) {
    SyntaxTree tree = parseLeniently(source);
    List<Diagnostic> errors =
        tree.statements().stream()
            .filter(Unreadable.class::isInstance)
            .map(statement -> ((Unreadable) statement).error())
            .toList();
    return errors.isEmpty() ? Outcome.of(tree, List.of()) : Outcome.refused(errors);
  }

  /**
   * The tree, with an {@link Unreadable} for each statement that has a syntax error. The elaborator
   * reports those along with its own errors.
   */
  public static SyntaxTree parseLeniently(Source source) {
    return new SyntaxTree(source, new Parser(source).statements());
  }

  /** A source that holds one formula and nothing else. */
  static Outcome<Expression> parseFormula(Source source) {
    Parser parser = new Parser(source);
    try {
      return Outcome.of(parser.attempt(() -> parser.grammar.loneFormula().value), List.of());
    } catch (Unparsable e) {
      return Outcome.refused(List.of(e.error));
    }
  }

  private List<Statement> statements() {
    List<Statement> statements = new ArrayList<>();
    List<Statement> unreadable = new ArrayList<>();
    while (!tokens.next().is(Token.EOF)) {
      if (unreadable.size() == MAX_ERRORS) {
        return giveUp(unreadable);
      }
      tokens.startStatement();
      grammar.startStatement();
      try {
        statements.add(attempt(() -> grammar.statement().value));
      } catch (Unparsable e) {
        Statement skipped = new Unreadable(e.error, tokens.skipStatement());
        statements.add(skipped);
        unreadable.add(skipped);
      }
    }
    return statements;
  }

  /** With the rest of the file unread, nothing can be called undefined or missing. */
  private List<Statement> giveUp(List<Statement> unreadable) {
    String message = "after " + MAX_ERRORS + " syntax errors, the file is not read beyond here";
    Diagnostic error = Diagnostic.error(Code.LIMIT, tokens.next().span, message);
    unreadable.add(new Unreadable(error, Set.copyOf(Keywords.STARTERS)));
    return unreadable;
  }

  private <T> T attempt(Supplier<T> rule) {
    Lexeme first = tokens.next();
    try {
      return rule.get();
    } catch (ParseCancellationException e) {
      RecognitionException cause = (RecognitionException) e.getCause();
      Lexeme found = tokens.next();
      Lexeme previous = found.equals(first) ? found : (Lexeme) tokens.LT(-1);
      boolean inFormula = cause != null && inFormula(cause);
      throw new Unparsable(
          new SyntaxErrors(first, previous, found, inFormula || tokens.assigned).explain());
    }
  }

  private static boolean inFormula(RecognitionException error) {
    return error.getCtx() instanceof ClfParser.SignedContext
        || error.getCtx() instanceof ClfParser.PrimaryContext
        || error.getCtx() instanceof ClfParser.LoneFormulaContext;
  }

  /** The tokens, and what the statement being read is about. */
  private static final class Tokens extends UnbufferedTokenStream<Lexeme> {
    private Set<String> subjects = new HashSet<>();
    private boolean assigned;
    private boolean declares;

    Tokens(Source source) {
      super(new Layout(source));
    }

    Lexeme next() {
      return (Lexeme) LT(1);
    }

    void startStatement() {
      subjects = new HashSet<>();
      assigned = false;
      declares = false;
    }

    @Override
    public void consume() {
      Lexeme token = next();
      declares |= Keywords.declares(token.getType());
      assigned |= token.is(ClfLexer.EQUALS) && token.depth == 0;
      if (Keywords.isKeyword(token.getType())) {
        subjects.add(token.getText().toLowerCase(Locale.ROOT));
      }
      if (token.is(ClfLexer.NAME)
          && token.depth == 0
          && (!assigned || declares || token.afterOperand)) {
        subjects.add(token.getText());
      }
      super.consume();
    }

    Set<String> skipStatement() {
      boolean ended = false;
      while (!ended && !next().is(Token.EOF)) {
        ended = next().is(ClfLexer.END);
        consume();
      }
      for (String word : subjects.stream().sorted().limit(MAX_GUESSES).toList()) {
        NearestWord.nearest(word, Keywords.STARTERS).ifPresent(subjects::add);
        if (subjects.contains("dt") && word.startsWith("d")) {
          subjects.add(word.substring(1));
        }
      }
      return subjects;
    }
  }
}
