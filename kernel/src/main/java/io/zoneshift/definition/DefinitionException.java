package io.zoneshift.definition;

/** A CRS, an option or their combination is wrong. The message is for the user. */
public class DefinitionException extends IllegalArgumentException {
  public DefinitionException(String message) {
    super(message);
  }
}
