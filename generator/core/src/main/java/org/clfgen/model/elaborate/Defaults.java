package org.clfgen.model.elaborate;

/**
 * The names for a file that has no {@code package} or no {@code system} statement.
 *
 * @param systemName the file's name without its extension; {@code my-motor} gives {@code MyMotor}
 */
public record Defaults(String packageName, String systemName) {}
