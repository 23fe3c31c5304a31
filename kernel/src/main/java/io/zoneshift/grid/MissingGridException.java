package io.zoneshift.grid;

import io.zoneshift.definition.DefinitionException;

/** No file has a grid's path. A caller may try another name, or say where to get the grid. */
public final class MissingGridException extends DefinitionException {
  MissingGridException(String path) {
    super("The grid " + path + " does not exist.");
  }
}
