// The words of a .clf file. Layout decides which line ends matter and which names are keywords.
lexer grammar ClfLexer;

tokens {
  PACKAGE, SYSTEM, STATE, INPUT, SIGNAL, UNKNOWN, CLF, CONTROL, ADAPT, SCENARIO,
  AUTO, PARAMETER, IN, GUESS, WRAPS, TRACK,
  IMPLICIT, // before an equation whose left side is a formula
  BREAK, // between two entries in braces
  END    // of a statement
}

PI       : 'pi' | '\u03C0';
INFINITY : 'inf' | '\u221E';
NAME     : [\p{L}\p{Nl}_] [\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}_\u2080-\u2089]*;
NUMBER   : ([0-9]+ ('.' [0-9]*)? | '.' [0-9]+) ([eE] [+\-\u2212]? [0-9]+)?;

SUPERSCRIPT : '\u207B'? [\u2070\u00B9\u00B2\u00B3\u2074-\u2079]+;

PLUS      : '+';
MINUS     : [\-\u2212\u2010\u2011\u2013];
TIMES     : [*\u00D7\u00B7\u22C5\u2219\u2217];
DIVIDE    : [/\u00F7\u2215];
POWER     : '^' | '**';
PRIME     : ['\u2019\u2032];
EQUALS    : '=';
COMMA     : ',';
SEMICOLON : ';';
DOT       : '.';

OPEN_PAREN    : '(';
CLOSE_PAREN   : ')';
OPEN_BRACKET  : '[';
CLOSE_BRACKET : ']';
OPEN_BRACE    : '{';
CLOSE_BRACE   : '}';

NEWLINE : '\n';
COMMENT : ('#' | '%' | '//') ~'\n'* -> skip;
SPACE   : [\p{Zs}\t\f\u000B\u001A\u200B\u2060\uFEFF]+ -> skip;
STRAY   : .;
