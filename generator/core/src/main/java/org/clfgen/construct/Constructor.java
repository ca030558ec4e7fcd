package org.clfgen.construct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.clfgen.construct.method.Backstepping;
import org.clfgen.construct.method.Forms;
import org.clfgen.construct.method.Linearization;
import org.clfgen.construct.method.RiccatiMethod;
import org.clfgen.construct.method.Weights;
import org.clfgen.construct.structure.Equations;
import org.clfgen.construct.structure.Unreached;
import org.clfgen.construct.text.Candidate;
import org.clfgen.construct.text.Obstacle;
import org.clfgen.language.SyntaxTree;
import org.clfgen.model.Clf;
import org.clfgen.model.Clf.Method;
import org.clfgen.model.Model;
import org.clfgen.model.linalg.Schur;
import org.clfgen.source.Code;
import org.clfgen.source.Diagnostic;
import org.clfgen.source.Outcome;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.RealMatrix;

/** {@code clf auto}: gathers the methods' candidates and takes the first that passes the check. */
public final class Constructor {
  private record Proposal(Method method, Candidate candidate) {}

  private final Clf.Auto request;
  private final Equations equations;
  private final Weights weights;

  /** Of each method the first, which concerns the V that it would rather have had. */
  private final Map<Method, Obstacle> obstacles = new EnumMap<>(Method.class);

  private Constructor(Model model, Clf.Auto request) {
    this.request = request;
    equations = new Equations(model);
    weights = Weights.of(request);
  }

  /**
   * Constructs and checks V.
   *
   * @param model one whose CLF is {@link Clf.Auto}
   * @param tree the statements that gave the model
   */
  public static Outcome<Constructed> construct(Model model, SyntaxTree tree) {
    Clf.Auto request = (Clf.Auto) model.clf();
    List<Diagnostic> errors = optionErrors(model, request);
    return errors.isEmpty()
        ? new Constructor(model, request).search(tree)
        : Outcome.refused(errors);
  }

  private Outcome<Constructed> search(SyntaxTree tree) {
    Trial trial = new Trial(equations, request, tree);
    for (Proposal proposal : proposals()) {
      Optional<Outcome<Constructed>> outcome =
          attempt(proposal.method(), () -> trial.run(proposal.method(), proposal.candidate()));
      if (outcome.isPresent()) {
        return outcome.get();
      }
    }
    return Outcome.refused(List.of(noClf()));
  }

  private List<Proposal> proposals() {
    List<Proposal> proposals = new ArrayList<>();
    for (Method method : Method.values()) {
      if (request.method().map(method::equals).orElse(unusedOptions(method, request).isEmpty())) {
        attempt(method, () -> candidates(method))
            .ifPresent(
                found ->
                    found.forEach(candidate -> proposals.add(new Proposal(method, candidate))));
      }
    }
    proposals.sort(Comparator.comparing(proposal -> proposal.candidate().standing()));
    return proposals;
  }

  private List<Candidate> candidates(Method method) throws Obstacle {
    equations.requireRestAtOrigin();
    Unreached.requireFast(equations);
    return switch (method) {
      case RICCATI -> RiccatiMethod.candidates(equations, weights);
      case BACKSTEPPING -> Backstepping.candidates(equations);
      case LINEARIZATION -> Linearization.candidates(equations, request.outputs(), weights);
    };
  }

  private interface Step<T> {
    T take() throws Obstacle;
  }

  private <T> Optional<T> attempt(Method method, Step<T> step) {
    try {
      return Optional.of(step.take());
    } catch (Obstacle obstacle) {
      obstacles.putIfAbsent(method, obstacle);
    } catch (Schur.Breakdown breakdown) {
      obstacles.putIfAbsent(
          method,
          new Obstacle(
              "clfgen's eigenvalue solver did not converge, though the plant may be sound",
              "please report this, and meanwhile reorder the states"));
    } catch (MathRuntimeException breakdown) {
      obstacles.putIfAbsent(method, Forms.beyondDoubles());
    }
    return Optional.empty();
  }

  private Diagnostic noClf() {
    return Diagnostic.error(
            Code.NO_CLF,
            request.span(),
            "`clf auto` found no CLF. " + String.join(". ", byMethod(Obstacle::reason)))
        .withHelp(String.join("\n", byMethod(Obstacle::fix)));
  }

  /** Each statement once, after the methods of which it holds. */
  private List<String> byMethod(Function<Obstacle, String> statement) {
    Map<String, List<String>> methods = new LinkedHashMap<>();
    obstacles.forEach(
        (method, obstacle) ->
            methods
                .computeIfAbsent(statement.apply(obstacle), s -> new ArrayList<>())
                .add(id(method)));
    List<String> lines = new ArrayList<>();
    methods.forEach((text, names) -> lines.add(Obstacle.listed(names) + ": " + text));
    return lines;
  }

  private static List<Diagnostic> optionErrors(Model model, Clf.Auto request) {
    List<Diagnostic> errors = new ArrayList<>();
    wrongSize(request, "Q", request.q(), model.plant().states().size(), "state")
        .ifPresent(errors::add);
    wrongSize(request, "R", request.r(), model.plant().inputs().size(), "input")
        .ifPresent(errors::add);
    int inputs = model.plant().inputs().size();
    if (request.outputs().size() > inputs) {
      errors.add(
          Diagnostic.error(
                  Code.SHAPE,
                  request.span(),
                  "`output` has "
                      + request.outputs().size()
                      + " elements, more than there are inputs")
              .withHelp("give one formula for each input"));
    }
    request
        .method()
        .ifPresent(
            method -> {
              for (String option : unusedOptions(method, request)) {
                errors.add(
                    Diagnostic.error(
                            Code.OPTION,
                            request.span(),
                            "the method " + id(method) + " has no use for `" + option + "`")
                        .withHelp("leave it out, or use method = linearization"));
              }
            });
    return errors;
  }

  private static List<String> unusedOptions(Method method, Clf.Auto request) {
    List<String> unused = new ArrayList<>();
    if (method == Method.BACKSTEPPING) {
      request.q().ifPresent(q -> unused.add("Q"));
      request.r().ifPresent(r -> unused.add("R"));
    }
    if (method != Method.LINEARIZATION && !request.outputs().isEmpty()) {
      unused.add("output");
    }
    return unused;
  }

  private static Optional<Diagnostic> wrongSize(
      Clf.Auto request, String name, Optional<RealMatrix> weight, int size, String member) {
    return weight
        .map(RealMatrix::getRowDimension)
        .filter(rows -> rows != 1 && rows != size)
        .map(
            rows ->
                Diagnostic.error(
                        Code.SHAPE,
                        request.span(),
                        "`"
                            + name
                            + "` is "
                            + rows
                            + "x"
                            + rows
                            + ", but needs a row for each "
                            + member)
                    .withHelp("make it " + size + "x" + size + ", or a scalar"));
  }

  static String id(Method method) {
    return method.name().toLowerCase(Locale.ROOT);
  }
}
