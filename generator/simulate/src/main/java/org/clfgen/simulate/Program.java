package org.clfgen.simulate;

import java.lang.reflect.Constructor;
import org.clfgen.core.Generated;
import org.clfgen.runtime.Controller;
import org.clfgen.runtime.Plant;

/** The generated classes of one model, loaded. Each thread makes its own instances. */
public record Program(
    Constructor<? extends Controller> controllers, Constructor<? extends Plant> plants) {

  static Program load(ClassLoader loader, Generated generated) {
    try {
      return new Program(
          loader
              .loadClass(generated.controller().className())
              .asSubclass(Controller.class)
              .getConstructor(double.class),
          loader.loadClass(generated.plant().className()).asSubclass(Plant.class).getConstructor());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the generated code cannot be loaded: " + e, e);
    }
  }

  public Controller newController(double period) {
    return create(controllers, period);
  }

  Plant newPlant() {
    return create(plants);
  }

  private static <T> T create(Constructor<T> constructor, Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the generated code cannot start: " + e.getCause(), e);
    }
  }
}
