package org.clfgen.construct;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.clfgen.algebra.Constants;
import org.clfgen.check.ClfCheck;
import org.clfgen.check.MemoryLimit;
import org.clfgen.check.Verdicts;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.text.Candidate;
import org.clfgen.construct.text.ClfScript;
import org.clfgen.construct.text.Literals;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.language.Parser;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.Clf;
import org.clfgen.model.Control;
import org.clfgen.model.Model;
import org.clfgen.model.elaborate.Defaults;
import org.clfgen.model.elaborate.Elaborator;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.clfgen.source.Source;
import org.clfgen.source.Span;

/** Puts a candidate's text in place of {@code clf auto} and checks it, as if it had been pasted. */
record Trial(Equations equations, Clf.Auto request, SyntaxTree tree) {

  private static final Set<Code> OF_V = Set.of(Code.NOT_POSITIVE, Code.NO_DECREASE, Code.JUMP);

  /** Chosen by the experiment in docs/auto.md. */
  private static final double DEFAULT_SCALE = 0.2;

  /**
   * The checked construction, or the faults elsewhere in the file, which no other V would cure.
   *
   * @throws Obstacle if this candidate is no CLF
   */
  Outcome<Constructed> run(Clf.Method method, Candidate candidate) throws Obstacle {
    ClfScript script = new ClfScript(equations.model());
    candidate.writer().write(script);
    String text =
        script.text(Literals.text(request.scale().map(Constants::valueOf).orElse(DEFAULT_SCALE)));
    Model model = elaborate(text);

    Optional<Diagnostic> tooLarge = MemoryLimit.check(model, Runtime.getRuntime().maxMemory());
    if (tooLarge.isPresent()) {
      return Outcome.refused(List.of(tooLarge.get().at(request.span())));
    }
    Verdicts verdicts = ClfCheck.check(model);
    List<Diagnostic> errors = verdicts.diagnostics().stream().filter(Diagnostic::isError).toList();
    List<Diagnostic> ofFile =
        errors.stream()
            .filter(error -> !OF_V.contains(error.code()) && isUsers(error.span()))
            .toList();
    if (!ofFile.isEmpty()) {
      return Outcome.refused(ofFile);
    }
    if (!errors.isEmpty()) {
      throw refuted(candidate, model, errors.get(0));
    }
    Verdicts placed =
        new Verdicts(
            verdicts.positive(),
            verdicts.decrease(),
            verdicts.largestRate(),
            verdicts.matched(),
            verdicts.diagnostics().stream()
                .map(d -> isUsers(d.span()) ? d : d.at(request.span()))
                .toList());
    return Outcome.of(new Constructed(new Construction(method, text), model, placed), List.of());
  }

  private Model elaborate(String text) throws Obstacle {
    Model original = equations.model();
    Outcome<Model> outcome =
        Elaborator.elaborate(
            tree.withClf(Parser.parseLeniently(new Source("clf auto", text))),
            new Defaults(original.packageName(), original.name()));
    if (outcome.value().isPresent()) {
      return outcome.value().get();
    }
    Diagnostic error =
        outcome.diagnostics().stream().filter(Diagnostic::isError).findFirst().orElseThrow();
    throw new Obstacle(
        "its V cannot be worked out: " + error.message(),
        "simplify the equations that have no input, or write V yourself");
  }

  private Obstacle refuted(Candidate candidate, Model model, Diagnostic error) {
    if (error.code() == Code.JUMP) {
      return new Obstacle(
          error.message().replace("V jumps", "V would jump")
              + ", since an equation without an input is not smooth there",
          error.help().orElse(""));
    }
    Optional<Obstacle> inputGain = equations.inputPivots().singularity();
    if (equations.model().control().law() == Control.Law.EXPLICIT) {
      return new Obstacle(
          "its V does not fit the explicit law (" + error.message() + ")",
          Obstacle.USE_MIN_NORM + "; or write the V for which the law was designed");
    }
    if (inputGain.isPresent()) {
      return inputGain.get();
    }
    return new Obstacle(
        candidate.weakness().map(weakness -> weakness + ", and ").orElse("")
            + "its V fails the check ("
            + error.message()
            + ")",
        () -> Narrowing.advice(model));
  }

  private boolean isUsers(Span span) {
    return span.source().equals(tree.source());
  }
}
