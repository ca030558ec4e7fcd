package org.clfgen.track;

import org.clfgen.check.Verdicts;
import org.clfgen.degree.Degrees;
import org.clfgen.model.Model;

/** A model whose goals have a V and a nominal input, with the findings on them. */
public record Tracked(Model model, Verdicts verdicts, Degrees degrees) {}
