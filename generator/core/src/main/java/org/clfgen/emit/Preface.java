package org.clfgen.emit;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the comment at the head of a controller reports beside its equations.
 *
 * @param fileName without a folder, so that the output is the same wherever it is built
 * @param verdicts one sentence each, as plain text
 */
public record Preface(String fileName, List<String> verdicts) {
  public Preface and(String sentence) {
    return new Preface(fileName, Stream.concat(verdicts.stream(), Stream.of(sentence)).toList());
  }
}
