package org.clfgen.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.degree.Degrees;
import org.clfgen.explain.Derivation.Equation;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Prose;
import org.clfgen.explain.Derivation.Section;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Definition;
import org.clfgen.model.Model;
import org.clfgen.model.Plant;
import org.clfgen.validate.SymjaModel;

/** Derives a controller step by step, with Symja's derivatives. */
public final class Explainer {
  private final Model model;
  private final SymjaModel symja;
  private final Vocabulary vocabulary = new Vocabulary();
  private final Script script = new Script(vocabulary);
  private final List<Expr> x;
  private final List<Expr> w;
  private final List<Expr> u;
  private final List<Expr> theta;
  private final List<SortedMap<Integer, Expr>> regressor;

  private Explainer(Model model) {
    this.model = model;
    symja = new SymjaModel(model);
    Plant plant = model.plant();
    x = symja.copy(plant.x());
    w = symja.copy(plant.w());
    u = symja.copy(plant.u());
    theta = symja.copy(plant.theta());
    regressor = transposed(symja.jacobian(theta), theta);
    Stream.of(x, w, u, theta)
        .flatMap(List::stream)
        .forEach(variable -> vocabulary.add(variable, variable.name()));
    model.definitions().forEach(definition -> vocabulary.reserve(definition.name()));
    Map.of("x", x, "w", w, "u", u, "θ", theta).forEach(vocabulary::share);
    vocabulary.addLetter(symja.copy(model.adaptation().rho()), "ρ");
  }

  /** For a model that the checks have accepted. */
  public static Derivation explain(Model model, Degrees degrees) {
    return new Explainer(model).derivation(degrees);
  }

  private Derivation derivation(Degrees degrees) {
    ControllerLaw law = ControllerLaw.of(model);
    LawSections laws = new LawSections(script, symja, law);
    plant();
    lyapunov(law.rho().isPresent());
    if (!theta.isEmpty()) {
      degrees(degrees);
    }
    laws.control();
    if (!theta.isEmpty()) {
      laws.estimation();
    }
    Formulary texts = new Formulary(script.formulas(), keptDefinitions(), vocabulary);
    List<Section> sections = new ArrayList<>(script.sections(texts));
    if (vocabulary.hasBarred()) {
      sections.add(
          0,
          new Section(
              "Notation",
              List.of(
                  new Prose(
                      "A bar sets a letter of the laws apart from the model's name that looks the same."))));
    }
    List<Line> named = new ArrayList<>();
    texts
        .definitions(script.formulas())
        .forEach((name, text) -> named.add(new Equation("`" + name + "` = `" + text + "`")));
    if (!named.isEmpty()) {
      sections.add(new Section("Definitions", named));
    }
    List<Expr> exported = new ArrayList<>(symja.gradient());
    exported.add(symja.v());
    regressor.forEach(row -> exported.addAll(row.values()));
    return new Derivation(
        model.name(),
        sections,
        vocabulary.names(),
        x.stream().map(vocabulary::nameOf).toList(),
        theta.stream().map(vocabulary::nameOf).toList(),
        texts.text(symja.v()),
        symja.gradient().stream().map(texts::text).toList(),
        regressor.stream().map(row -> Script.nonZero(row, texts)).toList(),
        texts.definitions(exported));
  }

  private void plant() {
    script.section("Plant");
    List<String> vectors =
        new ArrayList<>(
            List.of("the state " + script.listed("x", x), "the input " + script.listed("u", u)));
    if (!w.isEmpty()) {
      vectors.add("the signals " + script.listed("w", w));
    }
    if (!theta.isEmpty()) {
      vectors.add("the unknowns " + script.listed("θ", theta));
    }
    String last = vectors.remove(vectors.size() - 1);
    script.say("With " + String.join(", ", vectors) + " and " + last + ", the plant is");
    script.show("x\u0307 = F = f + " + (theta.isEmpty() ? "" : "Δ^T θ + ") + "B u");
    script.say("with these parts, which are 0 where no entry is given:");
    List<Expr> both = Stream.concat(u.stream(), theta.stream()).toList();
    script.vector(
        "f", symja.atZero(symja.dynamics(), both), i -> "f_{" + script.name(x.get(i)) + "}");
    if (!theta.isEmpty()) {
      script.matrix(
          "Δ",
          x.size(),
          regressor,
          (i, j) -> "Δ_{" + script.name(theta.get(i)) + ", " + script.name(x.get(j)) + "}");
    }
    script.matrix(
        "B",
        u.size(),
        inputMatrix(),
        (i, j) -> "B_{" + script.name(x.get(i)) + ", " + script.name(u.get(j)) + "}");
  }

  /** Where an unknown multiplies an input, that term belongs to Δ. */
  private List<SortedMap<Integer, Expr>> inputMatrix() {
    Map<Expr, Integer> places = places(u);
    List<Map<Expr, Expr>> slopes = symja.jacobian(u);
    List<Expr> entries = slopes.stream().flatMap(row -> row.values().stream()).toList();
    Iterator<Expr> known = symja.atZero(entries, theta).iterator();
    List<SortedMap<Integer, Expr>> rows = new ArrayList<>();
    for (Map<Expr, Expr> row : slopes) {
      SortedMap<Integer, Expr> columns = new TreeMap<>();
      row.keySet().forEach(input -> columns.put(places.get(input), known.next()));
      rows.add(columns);
    }
    return rows;
  }

  private void lyapunov(boolean holdsUnknowns) {
    script.section("Lyapunov function");
    script.show("V = %s", symja.v());
    script.say("Its gradient $V_x$ is");
    slopes(x, symja.gradient());
    if (holdsUnknowns) {
      script.say("and its gradient $V_θ$ by the unknowns is");
      slopes(theta, symja.vTheta());
    }
  }

  private void slopes(List<Expr> variables, List<Expr> slopes) {
    for (int i = 0; i < variables.size(); i++) {
      script.show("{∂V}/{∂" + script.name(variables.get(i)) + "} = %s", slopes.get(i));
    }
  }

  private void degrees(Degrees degrees) {
    script.section("Vanishing degrees");
    script.say(
        "Where an unknown's part of $g = Δ V_x^T$ vanishes with the order $1 + k$, its degree is ${2}/{1 − k}$, or $∞$ from"
            + " $k = 1$ on. These leading terms of the Taylor expansions decide it:");
    for (int i = 0; i < theta.size(); i++) {
      Degrees.OfUnknown unknown = degrees.unknowns().get(i);
      boolean ofG = unknown.leadingTerm().startsWith("g = ");
      script.show(
          (ofG ? "g" : "Δ")
              + "_{"
              + script.name(theta.get(i))
              + "} ∼ `"
              + unknown.leadingTerm().substring(ofG ? 4 : 0)
              + "`   \"degree\" = "
              + degree(unknown.degree().toString()));
    }
    script.say(
        "The least is $"
            + degree(degrees.overall().toString())
            + "$, and the largest $r$ that the law allows is $"
            + degree(degrees.largestR().toString())
            + "$.");
  }

  private static String degree(String text) {
    return text.replace("inf", "∞").replace("unknown", "\"unknown\"");
  }

  /** The user's names for parts, which a model keeps if Symja could not take it whole. */
  private Map<Expr, String> keptDefinitions() {
    Map<Expr, String> names = new HashMap<>();
    Set<Expr> used = new HashSet<>(Graph.reachable(script.formulas()));
    for (Definition definition : symja.isWhole() ? List.<Definition>of() : model.definitions()) {
      List<Expr> elements = definition.elements();
      for (int i = 0; i < elements.size(); i++) {
        Expr part = symja.copy(elements.get(i));
        if (!part.isConstant()
            && !part.operands().isEmpty()
            && used.contains(part)
            && !names.containsKey(part)) {
          String index =
              definition.rows() > 1 && definition.columns() > 1
                  ? (i / definition.columns() + 1) + "_" + (i % definition.columns() + 1)
                  : "" + (i + 1);
          names.put(
              part,
              elements.size() == 1
                  ? vocabulary.add(definition.name())
                  : vocabulary.fresh(definition.name() + "_" + index));
        }
      }
    }
    return names;
  }

  private static List<SortedMap<Integer, Expr>> transposed(
      List<Map<Expr, Expr>> rows, List<Expr> variables) {
    Map<Expr, SortedMap<Integer, Expr>> columns = new LinkedHashMap<>();
    variables.forEach(variable -> columns.put(variable, new TreeMap<>()));
    for (int i = 0; i < rows.size(); i++) {
      int row = i;
      rows.get(i)
          .forEach(
              (variable, slope) -> columns.getOrDefault(variable, new TreeMap<>()).put(row, slope));
    }
    return List.copyOf(columns.values());
  }

  private static Map<Expr, Integer> places(List<Expr> variables) {
    Map<Expr, Integer> places = new HashMap<>();
    variables.forEach(variable -> places.put(variable, places.size()));
    return places;
  }
}
