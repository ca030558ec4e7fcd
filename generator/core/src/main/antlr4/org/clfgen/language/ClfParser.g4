// One statement of a .clf file. The grammar looks at most three tokens ahead and builds the syntax
// tree as it reads, so that neither tokens nor a parse tree are kept: for a 4 MB file they would take
// over a gigabyte.
parser grammar ClfParser;

options {
  tokenVocab = ClfLexer;
  superClass = TreeBuilder;
}

statement returns [Statement value]
  : ( PACKAGE parts+=NAME (DOT parts+=NAME)*  {$value = packageName($parts);}
    | SYSTEM NAME                             {$value = new Statement.SystemName(name($NAME));}
    | declaration                             {$value = $declaration.value;}
    | equation                                {$value = $equation.value;}
    | IMPLICIT left=formula EQUALS right=formula {$value = new Statement.Equation(from($IMPLICIT), $left.value, $right.value);}
    | track                                   {$value = $track.value;}
    | CLF ( AUTO settings                     {$value = new Statement.AutoClf(from($CLF), $settings.values);}
          | formula                           {$value = new Statement.GivenClf(from($CLF), $formula.value);}
          )
    | CONTROL NAME settings block             {$value = new Statement.Control(from($CONTROL), name($NAME), $settings.values, $block.values);}
    | ADAPT NAME settings                     {$value = new Statement.Adapt(from($ADAPT), name($NAME), $settings.values);}
    | SCENARIO NAME settings block            {$value = new Statement.Scenario(from($SCENARIO), name($NAME), $settings.values, $block.values);}
    ) END
  ;

// The value of an option, when it comes from the command line.
loneFormula returns [Expression value]
  : formula END EOF {$value = $formula.value;}
  ;

declaration returns [Statement value] locals [List<Statement.Declarator> names = new ArrayList<>()]
  : kind=(STATE | INPUT | SIGNAL | UNKNOWN)
    declarator {$names.add($declarator.value);} (COMMA declarator {$names.add($declarator.value);})*
    {$value = declaration($kind, $names);}
  ;

declarator returns [Statement.Declarator value] locals [Statement.Bounds range, Expression guess]
  : target
    ( bounds {$range = $bounds.value;} (GUESS formula {$guess = $formula.value;})?
    | GUESS formula {$guess = $formula.value;} (bounds {$range = $bounds.value;})?
    )? WRAPS?
    {$value = declarator($target.value, $range, $guess, $WRAPS);}
  ;

bounds returns [Statement.Bounds value]
  : IN OPEN_BRACKET low=formula COMMA high=formula CLOSE_BRACKET
    {$value = new Statement.Bounds(from($OPEN_BRACKET), $low.value, $high.value);}
  ;

equation returns [Statement value]
  : target PRIME? EQUALS formula {$value = equation($target.value, $PRIME, $formula.value);}
  ;

track returns [Statement value] locals [List<Statement.Goal> goals = new ArrayList<>()]
  : TRACK settings goal[$goals] (COMMA goal[$goals])*
    {$value = new Statement.Track(from($TRACK), $settings.values, $goals);}
  ;

goal [List<Statement.Goal> into]
  : output=formula EQUALS wanted=formula {$into.add(new Statement.Goal($output.value, $wanted.value));}
  ;

settings returns [List<Statement.Option> values = new ArrayList<>()]
  : (OPEN_PAREN (setting[$values] (COMMA setting[$values]?)*)? CLOSE_PAREN)?
  ;

setting [List<Statement.Option> into]
  : NAME EQUALS formula {$into.add(new Statement.Option(name($NAME), $formula.value));}
  ;

block returns [List<Statement.Assignment> values = new ArrayList<>()]
  : (OPEN_BRACE BREAK* (entry[$values] ((COMMA | BREAK) entry[$values]?)*)? CLOSE_BRACE)?
  ;

entry [List<Statement.Assignment> into]
  : target EQUALS formula {$into.add(new Statement.Assignment($target.value, $formula.value));}
  ;

target returns [Statement.Target value] locals [Expression index]
  : NAME (OPEN_BRACKET formula CLOSE_BRACKET {$index = $formula.value;})? {$value = target($NAME, $index);}
  ;

formula returns [Expression value] locals [List<Expression.Link> links = new ArrayList<>()]
  : first=product (op=(PLUS | MINUS) next=product {$links.add(link($op, $next.value));})*
    {$value = chain($start, $first.value, $links);}
  ;

product returns [Expression value] locals [List<Expression.Link> links = new ArrayList<>()]
  : first=signed (op=(TIMES | DIVIDE) next=signed {$links.add(link($op, $next.value));})*
    {$value = chain($start, $first.value, $links);}
  ;

signed returns [Expression value]
  : sign=(PLUS | MINUS) {enter($sign);} operand=signed {leave($sign); $value = sign($sign, $operand.value);}
  | base=indexed {$value = $base.value;}
    (POWER {enter($POWER);} exponent=signed
      {leave($POWER); $value = new Expression.Power(from($start), $value, $exponent.value);})?
  ;

indexed returns [Expression value]
  : primary {$value = $primary.value;}
    (OPEN_BRACKET list CLOSE_BRACKET {$value = new Expression.Index(from($start), $value, $list.values);})?
    (PRIME {$value = rate($start, $value);})?
  ;

primary returns [Expression value] locals [List<List<Expression>> rows = new ArrayList<>()]
  : NUMBER   {$value = number($NUMBER);}
  | PI       {$value = new Expression.Pi(from($PI));}
  | INFINITY {$value = new Expression.Infinity(from($INFINITY));}
  | NAME     {$value = name($NAME);}
    (OPEN_PAREN list CLOSE_PAREN {$value = new Expression.Call(from($NAME), name($NAME), $list.values);})?
  | OPEN_PAREN formula CLOSE_PAREN {$value = $formula.value;}
  | OPEN_BRACKET list {$rows.add($list.values);} (SEMICOLON (list {$rows.add($list.values);})?)* CLOSE_BRACKET
    {$value = new Expression.Matrix(from($start), $rows);}
  ;

list returns [List<Expression> values = new ArrayList<>()]
  : formula {$values.add($formula.value);} (COMMA formula {$values.add($formula.value);})*
  ;
