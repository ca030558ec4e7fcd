package org.clfgen.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.sonatype.plexus.build.incremental.BuildContext.SEVERITY_ERROR;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonatype.plexus.build.incremental.BuildContext;

class BuildLogTest {
  private final List<String> calls = new ArrayList<>();
  private final BuildLog log = new BuildLog(recorder(Log.class), recorder(BuildContext.class));

  @Test
  void anErrorReplacesTheFilesMarkersAndFailsTheBuild(@TempDir Path folder) throws IOException {
    Workspace module = new Workspace(folder);
    Path file = module.write("main/A.clf", Workspace.BROKEN);
    List<Translation> translations = module.build().translations();

    assertThatThrownBy(() -> log.findings(translations, false))
        .isInstanceOf(MojoFailureException.class)
        .hasMessageStartingWith("1 .clf file refused:\n" + file + ":4:6: error: ");
    assertThat(calls).startsWith("removeMessages[" + file + "]");
    assertThat(calls.get(1)).startsWith("error[" + file + ":4:6: error: ");
    assertThat(calls)
        .last()
        .asString()
        .startsWith("addMessage[" + file + ", 4, 6, ")
        .endsWith("[undefined-name], " + SEVERITY_ERROR + ", null]");
  }

  @Test
  void theIdeHearsOfWrittenAndRemovedFiles(@TempDir Path folder) throws IOException {
    Workspace module = new Workspace(folder);
    module.write("main/A.clf", Workspace.MODEL);
    module.build();
    module.write("main/A.clf", "system B\n" + Workspace.MODEL);

    log.changes(module.build());

    assertThat(calls)
        .contains(
            "refresh[" + module.output("p/A.java") + "]",
            "refresh[" + module.output("p/B.java") + "]");
  }

  private <T> T recorder(Class<T> type) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                calls.add(method.getName() + Arrays.toString(arguments))));
  }
}
