package org.clfgen.emit.java;

import com.palantir.javapoet.CodeBlock;
import org.clfgen.emit.Description;
import org.clfgen.emit.Preface;
import org.clfgen.law.ControllerLaw;
import org.clfgen.model.Model;

/** The comment at the head of a controller: its equations, its law and the check's verdicts. */
final class ControllerJavadoc {
  private ControllerJavadoc() {}

  static CodeBlock of(Model model, ControllerLaw law, Preface preface) {
    CodeBlock.Builder doc = CodeBlock.builder();
    doc.add("The adaptive controller of $L.\n\n", JavaText.javadoc(preface.fileName()));
    doc.add("<pre>\n$L</pre>\n\n", JavaText.javadoc(Description.equations(model)));
    doc.add(
        "$L\n", Description.wrapped("<p>" + JavaText.javadoc(Description.summary(model, law)), ""));
    doc.add("\n<p>What the checks found:\n\n<ul>\n");
    for (String verdict : preface.verdicts()) {
      doc.add("  $L\n", Description.wrapped("<li>" + JavaText.javadoc(verdict), "      "));
    }
    return doc.add("</ul>\n\n<p>An instance serves one thread at a time.\n").build();
  }
}
