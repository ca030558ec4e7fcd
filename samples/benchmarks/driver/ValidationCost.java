import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.clfgen.core.Clfgen;
import org.clfgen.core.Settings;
import org.clfgen.emit.Preface;
import org.clfgen.emit.java.JavaBackend;
import org.clfgen.law.ControllerLaw;
import org.clfgen.law.PlantLaw;
import org.clfgen.model.Model;
import org.clfgen.validate.Validator;

/** Generates one model in a fresh JVM, and prints the time with its validation over that without. */
final class ValidationCost {
  public static void main(String[] arguments) throws IOException {
    long start = System.nanoTime();
    Model model = Clfgen.analyze(Path.of(arguments[0]), Settings.DEFAULT).model().orElseThrow();
    ControllerLaw law = ControllerLaw.of(model);
    PlantLaw plant = PlantLaw.of(model, law);
    new JavaBackend().controller(model, law, new Preface(arguments[0], List.of()));
    new JavaBackend().plant(model, plant);
    double without = System.nanoTime() - start;
    Validator.validate(model, law, Optional.of(plant.derivative()));
    System.out.printf(Locale.ROOT, "%.2f%n", (System.nanoTime() - start) / without);
  }
}
