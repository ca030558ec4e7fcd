package org.clfgen.maven;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.clfgen.core.Target;

/**
 * All that one execution of a generating goal depends on.
 *
 * @param execution tells it from the module's other executions
 * @param declaredExecutions those that the module's POM has
 * @param ledger the module's record of earlier builds, which all its executions share
 * @param generator changes whenever the plugin does
 */
record Request(
    String execution,
    Set<String> declaredExecutions,
    Path baseDirectory,
    List<ModelFile> files,
    Target target,
    Path outputDirectory,
    Path ledger,
    String generator,
    boolean failOnWarning) {}
