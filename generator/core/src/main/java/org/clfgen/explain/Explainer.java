package org.clfgen.explain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.clfgen.algebra.Expr;
import org.clfgen.algebra.Graph;
import org.clfgen.algebra.Op;
import org.clfgen.degree.Degrees;
import org.clfgen.explain.Derivation.Equation;
import org.clfgen.explain.Derivation.Line;
import org.clfgen.explain.Derivation.Prose;
import org.clfgen.explain.Derivation.Section;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Definition;
import org.clfgen.model.Machine;
import org.clfgen.model.Model;
import org.clfgen.model.Tracking;
import org.clfgen.validate.SymjaModel;

/** Derives a controller step by step, with Symja's derivatives. */
public final class Explainer {
  private final Model model;
  private final SymjaModel symja;
  private final Vocabulary vocabulary = new Vocabulary();
  private final Script script = new Script(vocabulary);
  private final List<Expr> x;
  private final List<Expr> theta;
  private final List<SortedMap<Integer, Expr>> regressor;

  /** Each lump that is not just one of the user's unknowns, with its formula in those. */
  private final Map<Expr, Expr> lumps = new LinkedHashMap<>();

  /** The tracking errors, with the names by which the other formulas hold them. */
  private final Map<Expr, String> errors = new LinkedHashMap<>();

  private Explainer(Model model) {
    this.model = model;
    List<Expr> z = model.tracking().map(Tracking::errors).orElse(List.of());
    symja = new SymjaModel(model, z);
    x = symja.copy(model.plant().x());
    theta = symja.copy(model.plant().theta());
    regressor = transposed(symja.jacobian(symja.dynamics(), theta), theta);
    nameVariables();
    symja.copy(z).forEach(error -> errors.computeIfAbsent(error, key -> vocabulary.numbered("z")));
  }

  private void nameVariables() {
    Machine machine = model.machine();
    List<Expr> w = symja.copy(model.plant().w());
    List<Expr> u = symja.copy(model.plant().u());
    Stream.of(x, w, u, symja.copy(machine.physical().theta()))
        .flatMap(List::stream)
        .forEach(variable -> vocabulary.add(variable, variable.name()));
    model.definitions().forEach(definition -> vocabulary.reserve(definition.name()));
    for (int j = 0; j < theta.size(); j++) {
      Expr formula = symja.copy(machine.lumps().get(j));
      boolean plain = formula.op() == Op.VARIABLE;
      vocabulary.add(theta.get(j), plain ? formula.name() : vocabulary.numbered("theta"));
      if (!plain) {
        lumps.put(theta.get(j), formula);
      }
    }
    for (int i = 0; i < x.size(); i++) {
      vocabulary.addDerivative(symja.copy(machine.rates().get(i)), x.get(i));
    }
    symja
        .copy(model.tracking().map(Tracking::shapers).orElse(List.of()))
        .forEach(cell -> vocabulary.add(cell, vocabulary.fresh(cell.name())));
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
    PlantSections plant = new PlantSections(script, symja);
    if (!lumps.isEmpty()) {
      plant.lumps(lumps);
    }
    plant.plant(regressor);
    model.tracking().ifPresent(tracking -> plant.errors(tracking, errors));
    lyapunov(law.rho().isPresent());
    if (!theta.isEmpty()) {
      degrees(degrees);
    }
    laws.control();
    if (!theta.isEmpty()) {
      laws.estimation();
    }
    return written();
  }

  private Derivation written() {
    List<Expr> exported = new ArrayList<>(symja.gradient());
    exported.add(symja.v());
    regressor.forEach(row -> exported.addAll(row.values()));
    List<Expr> all = Stream.concat(script.formulas().stream(), exported.stream()).toList();
    Formulary texts = new Formulary(all, keptDefinitions(all), !symja.isWhole(), vocabulary);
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
    Map<String, String> parts = texts.definitions(script.formulas());
    errors.values().forEach(parts::remove);
    parts.forEach((name, text) -> named.add(new Equation("`" + name + "` = `" + text + "`")));
    if (!named.isEmpty()) {
      sections.add(new Section("Definitions", named));
    }
    Map<String, String> definitions = new LinkedHashMap<>(texts.definitions(lumps.values()));
    lumps.forEach((lump, formula) -> definitions.put(vocabulary.nameOf(lump), texts.text(formula)));
    definitions.putAll(texts.definitions(exported));
    return new Derivation(
        model.name(),
        sections,
        vocabulary.names(),
        x.stream().map(vocabulary::nameOf).toList(),
        theta.stream().map(vocabulary::nameOf).toList(),
        texts.text(symja.v()),
        symja.gradient().stream().map(texts::text).toList(),
        regressor.stream().map(row -> Script.nonZero(row, texts)).toList(),
        definitions);
  }

  private void lyapunov(boolean holdsUnknowns) {
    script.section("Lyapunov function");
    script.show("V = %s", symja.v());
    script.say("Its gradient $V_x$ is");
    slopes(x, symja.gradient());
    if (holdsUnknowns) {
      script.say("By the estimates, its gradient $V_θ$ is");
      slopes(theta, symja.vTheta());
    }
    if (!symja.moving().isEmpty()) {
      script.say("By what moves the targets, its gradient $V_y$ is");
      slopes(symja.moving(), symja.slopes(symja.v(), symja.moving()));
    }
    model.tracking().flatMap(Tracking::energy).ifPresent(this::energy);
  }

  private void energy(Tracking.Energy energy) {
    script.say(
        "That $V$ has a fixed mass matrix. The laws work on the energy $U$, which has the true one. Both it and its change are affine in $θ$:");
    script.show("U = %s", symja.copy(energy.v()));
    script.show("U\u0307 = %s", symja.copy(energy.change()));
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
      String term = unknown.leadingTerm().substring(ofG ? "g = ".length() : 0);
      script.show(
          (ofG ? "g" : "Δ")
              + "_{"
              + script.name(theta.get(i))
              + "} ∼ "
              + (term.contains("…") ? "\"a long term\"" : "`" + term + "`")
              + "   \"degree\" = "
              + degree(unknown.degree().toString()));
    }
    if (model.tracking().isPresent()) {
      boolean distances =
          degrees.unknowns().stream().anyMatch(each -> each.leadingTerm().contains("_error"));
      script.say(
          "The orders are measured in the errors."
              + (distances
                  ? " A name that ends in _error is a state's distance from where they are 0."
                  : ""));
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
  private Map<Expr, String> keptDefinitions(List<Expr> formulas) {
    Map<Expr, String> names = new HashMap<>(errors);
    Set<Expr> used = new HashSet<>(Graph.reachable(formulas));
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
}
