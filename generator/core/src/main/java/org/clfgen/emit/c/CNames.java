package org.clfgen.emit.c;

import java.util.Set;
import java.util.regex.Pattern;
import org.clfgen.emit.print.Spelling;

/** Keeps users' names clear of those of C, of C++, of their libraries and of the templates. */
final class CNames {
  private static final Set<String> KEYWORDS =
      words(
          """
          alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t
          char16_t char32_t class co_await co_return co_yield compl concept const const_cast
          consteval constexpr constinit continue decltype default delete do double dynamic_cast else
          enum explicit export extern false float for friend goto if inline int long mutable
          namespace new noexcept not not_eq nullptr operator or or_eq private protected public
          register reinterpret_cast requires restrict return short signed sizeof static
          static_assert static_cast struct switch template this thread_local throw true try typedef
          typeid typename typeof typeof_unqual union unsigned using virtual void volatile while xor
          xor_eq""");

  /** Macros in lower case that compilers, their headers or a board's may define. */
  private static final Set<String> MACROS =
      words(
          """
          linux unix i386 mips sun sparc errno signgam math_errhandling complex imaginary stdin
          stdout stderr assert offsetof unreachable interrupt near far pascal cdecl main""");

  /** Each also comes with the suffixes f and l. */
  private static final Set<String> MATH =
      words(
          """
          acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh drem erf erfc exp exp10
          exp2 expm1 fabs fdim finite floor fma fmax fmin fmod fpclassify frexp gamma hypot ilogb
          isfinite isinf isnan isnormal j0 j1 jn ldexp lgamma llrint llround log log10 log1p log2
          logb lrint lround modf nan nearbyint nextafter nexttoward pow remainder remquo rint round
          scalb scalbln scalbn signbit significand sin sincos sinh sqrt tan tanh tgamma trunc y0 y1
          yn""");

  /** What a program that includes a controller's header is likely to have declared. */
  private static final Set<String> LIBRARY =
      words(
          """
          FILE EOF NULL NAN INFINITY HUGE DOMAIN SING OVERFLOW UNDERFLOW TLOSS PLOSS BUFSIZ CLF clf
          abort abs calloc clock close div exception exit features free getchar index labs lerp
          limits link malloc math open pause pipe printf putchar puts raise rand random read realloc
          remove rename rewind select signal sleep std stddef stdint stdio stdlib string sync system
          time tm wait write""");

  /** Any name in capitals may be a macro. So may those of the constants in math.h. */
  private static final Pattern LIKE_A_MACRO =
      Pattern.compile("([A-Z][A-Z_][A-Z0-9_]*|(M|L|CLF|clf)_\\w*|\\w+_t)(?<!_)");

  private static final Pattern LIBRARY_FAMILY =
      Pattern.compile("(M|FP|FLT|DBL|LDBL|MATH|HUGE|SIZE|U?INT\\d*|CLF|clf)_\\w*|\\w+_t");

  private CNames() {}

  /** Whether a local variable must not have this name. */
  static boolean isReserved(String name) {
    return isBuiltIn(name) || LIKE_A_MACRO.matcher(name).matches();
  }

  /** The name of the controller's type and files, with which all its public names start. */
  static String prefix(String system) {
    String ascii = Spelling.identifier(system).replaceAll("_+", "_").replaceFirst("_$", "");
    if (ascii.isEmpty()) {
      return "Controller" + Integer.toHexString(system.hashCode());
    }
    boolean taken =
        isBuiltIn(ascii)
            || LIBRARY.contains(ascii)
            || LIBRARY_FAMILY.matcher(ascii).matches()
            || Templates.identifiers().contains(ascii);
    return taken ? "Controller_" + ascii : ascii;
  }

  private static boolean isBuiltIn(String name) {
    return KEYWORDS.contains(name)
        || MACROS.contains(name)
        || MATH.contains(name)
        || (name.matches(".*[fl]") && MATH.contains(name.substring(0, name.length() - 1)));
  }

  private static Set<String> words(String text) {
    return Set.of(text.split("\\s+", -1));
  }
}
