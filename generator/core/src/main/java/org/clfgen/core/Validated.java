package org.clfgen.core;

import org.clfgen.optimize.OperationCount;
import org.clfgen.validate.Validation;

/** A controller that has passed its validation: what that covered, and the work in one step. */
public record Validated(Validation validation, OperationCount operations) {}
