package org.clfgen.language;

import java.util.List;
import java.util.Optional;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Span;

/**
 * Explains why a statement cannot be read, from the tokens around the place where reading stopped.
 *
 * @param first the statement's first token
 * @param previous the last token that made sense, or {@code found} if none did
 * @param found the token that does not fit
 * @param inFormula whether a formula was certainly being read
 */
record SyntaxErrors(Lexeme first, Lexeme previous, Lexeme found, boolean inFormula) {

  Diagnostic explain() {
    return strayCharacter()
        .or(this::otherNotation)
        .or(this::decimalComma)
        .or(this::reservedWord)
        .or(this::prime)
        .or(this::bracket)
        .or(this::statementStart)
        .or(this::missingOperand)
        .or(this::missingOperator)
        .orElseGet(this::unexpected);
  }

  private Optional<Diagnostic> strayCharacter() {
    return found.is(ClfLexer.STRAY) || (found.is(ClfLexer.DOT) && !first.is(ClfLexer.PACKAGE))
        ? Optional.of(StrayCharacters.error(found.span))
        : Optional.empty();
  }

  private Optional<Diagnostic> otherNotation() {
    String text = found.span.source().text();
    for (Lexeme slash : List.of(previous, found)) {
      if (slash.is(ClfLexer.DIVIDE) && text.startsWith("/*", slash.span.start())) {
        return error(slash.span, "`/*` starts no comment", "start each line of a comment with `#`");
      }
    }
    if (found.is(ClfLexer.DIVIDE) && !inFormula && text.startsWith("dt", found.span.end())) {
      return error(
          first.span.to(found.span),
          "a derivative is not written as a fraction",
          "write `x' = ...` for the derivative of `x`");
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> decimalComma() {
    if (found.is(ClfLexer.COMMA)) {
      return DecimalComma.within(
          found.inMatrix() && found.bracket != null
              ? found.bracket.span.to(found.span)
              : found.span);
    }
    return previous.is(ClfLexer.COMMA) ? DecimalComma.within(previous.span) : Optional.empty();
  }

  private Optional<Diagnostic> reservedWord() {
    if (found.is(ClfLexer.PARAMETER) && found.equals(first)) {
      return error(
          found.span,
          found.quoted() + " is reserved, and starts no statement",
          "write `name = value` for a known constant, or `unknown name` for one to estimate");
    }
    boolean defined = found.is(ClfLexer.EQUALS) || found.is(ClfLexer.PRIME);
    Lexeme word = defined && previous.equals(first) ? first : found;
    if (word.is(ClfLexer.CLF) && defined) {
      return error(
          found.span,
          word.quoted() + " takes no " + found.quoted(),
          Keywords.example(first.getType()));
    }
    if (Keywords.startsStatement(word.getType()) && word.afterOperand && word.depth == 0) {
      return error(
          word.span, word.quoted() + " starts a new statement", "put it on a line of its own");
    }
    boolean constant = word.is(ClfLexer.PI) || word.is(ClfLexer.INFINITY);
    if (Keywords.isKeyword(word.getType()) || (constant && !word.afterOperand)) {
      return error(
          word.span,
          word.quoted() + " is a reserved word, and cannot be a name",
          constant
              ? "it is built in, and needs no definition"
              : "choose another name, such as `" + word.getText() + "_1`");
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> prime() {
    if (!found.is(ClfLexer.PRIME)) {
      return Optional.empty();
    }
    if (previous.is(ClfLexer.PRIME)) {
      String x = first.is(ClfLexer.NAME) ? first.span.excerpt() : "x";
      return error(
          first.span.to(found.span),
          "only a first derivative can be given",
          "declare a second state `"
              + x
              + "_rate`, and write `"
              + x
              + "' = "
              + x
              + "_rate` and `"
              + x
              + "_rate' = ...`");
    }
    String operand = previous.is(ClfLexer.NAME) ? previous.span.excerpt() : "...";
    return error(
        found.span,
        found.quoted() + " marks a derivative, and only in an equation of motion",
        "write `transpose("
            + operand
            + ")` for a transpose, or `ddt("
            + operand
            + ")` for a time derivative");
  }

  private Optional<Diagnostic> bracket() {
    Lexeme open = found.bracket;
    if (open == null) {
      return found.closes()
          ? error(
              found.span,
              found.quoted() + " closes no bracket",
              "remove it, or add the opening bracket")
          : Optional.empty();
    }
    String closer = open.is(ClfLexer.OPEN_PAREN) ? ")" : open.is(ClfLexer.OPEN_BRACKET) ? "]" : "}";
    boolean nextLine = found.span.line() > previous.span.line();
    if (found.is(ClfLexer.END)
        || (!open.is(ClfLexer.OPEN_BRACE) && found.is(ClfLexer.OPEN_BRACE) && found.afterOperand)
        || (open.is(ClfLexer.OPEN_PAREN) && open.depth > 0 && nextLine && found.afterOperand)) {
      return error(
          open.span,
          "this " + open.quoted() + " is never closed",
          "add the missing `" + closer + "`");
    }
    if (found.closes() && !found.span.text().equals(closer)) {
      return error(
          found.span,
          found.quoted()
              + " does not close the "
              + open.quoted()
              + " at line "
              + open.span.line()
              + ", column "
              + open.span.column(),
          "close that with `" + closer + "`");
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> statementStart() {
    if (inFormula || Keywords.isKeyword(first.getType())) {
      return Optional.empty();
    }
    if (found.equals(first)) {
      return error(
          found.span,
          "a statement cannot start with " + found.quoted(),
          "to continue the line above, end it with an operator; a comment starts with `#`");
    }
    if (previous.equals(first) && (found.is(ClfLexer.NAME) || found.ends())) {
      return error(
          first.span,
          first.quoted() + " starts no statement",
          NearestWord.nearest(first.getText(), Keywords.STARTERS)
              .map(keyword -> "did you mean `" + keyword + "`?")
              .orElse(
                  "a statement is `name = formula` or `x' = formula`, or starts with one of: "
                      + String.join(", ", Keywords.STARTERS)));
    }
    return Optional.empty();
  }

  private Optional<Diagnostic> missingOperand() {
    if (!inFormula || found.afterOperand) {
      return Optional.empty();
    }
    if (found.equals(first)) {
      return error(found.span, "a formula is missing", "write a number or a formula");
    }
    return found.ends()
        ? error(
            previous.span, "a value is missing after " + previous.quoted(), "complete the formula")
        : error(
            found.span,
            "a value is missing between " + previous.quoted() + " and " + found.quoted(),
            "add it, or remove one of the two");
  }

  private Optional<Diagnostic> missingOperator() {
    if (!found.afterOperand || !found.startsOperand()) {
      return Optional.empty();
    }
    Span both = previous.span.to(found.span);
    String left = previous.span.excerpt();
    String right = found.span.excerpt();
    String pair = previous.quoted() + " and " + found.quoted();
    boolean touching = previous.span.end() == found.span.start();
    if (found.inMatrix() && !touching) {
      return error(
          both,
          "there is no comma or semicolon between " + pair,
          "separate elements with commas and rows with semicolons, as in `[0, 1; 0, 0]`");
    }
    if (previous.is(ClfLexer.CLOSE_BRACKET) && found.is(ClfLexer.OPEN_BRACKET) && touching) {
      return error(both, "one index follows another", "write `A[i, j]` for an element of a matrix");
    }
    boolean listed = Keywords.isKeyword(first.getType()) && !first.is(ClfLexer.CLF);
    boolean product = touching && previous.is(ClfLexer.NUMBER);
    boolean inList = found.depth > 0 || Keywords.declares(first.getType());
    if (listed && !product && !inFormula) {
      return inList
          ? error(
              both,
              "there is no comma or operator between " + pair,
              Keywords.example(first.getType()))
          : Optional.empty();
    }
    if (!inFormula && !listed && !first.is(ClfLexer.CLF)) {
      return Optional.empty();
    }
    if (previous.is(ClfLexer.NUMBER) && found.is(ClfLexer.NUMBER)) {
      return error(
          both,
          "there is no operator between " + pair,
          "write a number without spaces, and with one point at most");
    }
    String call =
        previous.is(ClfLexer.NAME) && !found.span.source().text().startsWith("(", found.span.end())
            ? ", or `" + left + "(" + right + ")` if `" + left + "` is a function"
            : isExponent(previous) && found.is(ClfLexer.OPEN_PAREN)
                ? ", or `sin(x)^2` for the power of a function"
                : "";
    String fix =
        previous.isAtom() && found.isAtom() ? "`" + left + "*" + right + "`" : "`*` between them";
    return error(
        both, "there is no operator between " + pair, "write " + fix + " for a product" + call);
  }

  private static boolean isExponent(Lexeme number) {
    String text = number.span.source().text();
    return number.is(ClfLexer.NUMBER)
        && (text.charAt(number.span.start()) > '9'
            || text.startsWith("^", number.span.start() - 1));
  }

  private Diagnostic unexpected() {
    String message =
        found.ends()
            ? "the statement is incomplete after " + previous.quoted()
            : found.quoted() + " cannot follow " + previous.quoted() + " here";
    return Diagnostic.error(Code.SYNTAX, found.ends() ? previous.span : found.span, message)
        .withHelp(Keywords.example(first.getType()));
  }

  private static Optional<Diagnostic> error(Span span, String message, String help) {
    return Optional.of(Diagnostic.error(Code.SYNTAX, span, message).withHelp(help));
  }
}
