package org.clfgen.emit;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Model;

/** The equations and the law, as plain text for the head of a controller in any language. */
public final class Description {
  private static final int WIDTH = 92;
  private static final int MAX_EQUATION_LINES = 300;

  private Description() {}

  public static String equations(Model model) {
    List<String> lines = model.equations().stream().flatMap(String::lines).toList();
    List<String> shown = new ArrayList<>();
    for (String line : lines) {
      Splitter.fixedLength(2 * WIDTH).split(line.stripTrailing()).forEach(shown::add);
    }
    if (shown.size() > MAX_EQUATION_LINES) {
      // The CLF and the laws stand last.
      int half = MAX_EQUATION_LINES / 2;
      int left = shown.size() - MAX_EQUATION_LINES;
      shown.subList(half, half + left).clear();
      shown.add(half, "... " + left + " more lines ...");
    }
    return String.join("\n", shown) + "\n";
  }

  public static String summary(Model model, ControllerLaw law) {
    String weights =
        switch (model.adaptation().law()) {
          case STANDARD -> "N = 1 and phi = V";
          case NORMALIZED, MOMENTUM -> "N = V^(1/r - 1) and phi = r V^(1/r)";
          case BLENDED -> "N = 1 + V^(1/r - 1) and phi = V + r V^(1/r)";
        };
    return "With the plant x' = F(x, theta, u) and the CLF V at the present estimates of theta, the"
        + " input meets unforced + leverage . u <= 0, where unforced = dV/dx . F(u = 0) + rate V"
        + " and leverage = dV/dx . dF/du. The estimates follow Boveiri, Khosravi and Mohajerin"
        + " Esfahani (arXiv 2510.17371), with "
        + weights
        + ". A step takes "
        + law.operationCount()
        + ".";
  }

  /** Breaks a paragraph into lines, of which all but the first get the indent. */
  public static String wrapped(String text, String indent) {
    StringBuilder lines = new StringBuilder();
    int lineStart = 0;
    for (String word : Splitter.onPattern("\\s+").omitEmptyStrings().split(text)) {
      if (lines.length() - lineStart + word.length() >= WIDTH && lines.length() > 0) {
        lineStart = lines.length() + 1;
        lines.append('\n').append(indent);
      } else if (lines.length() > 0) {
        lines.append(' ');
      }
      lines.append(word);
    }
    return lines.toString();
  }
}
