package org.clfgen.emit;

import java.util.List;

/**
 * What the comment at the head of a controller reports beside its equations.
 *
 * @param fileName without a folder, so that the output is the same wherever it is built
 * @param verdicts one sentence each, as plain text
 */
public record Preface(String fileName, List<String> verdicts) {}
