package io.zoneshift.jobs.message;

import org.owasp.encoder.Encode;

/** Puts text into HTML and SVG. */
public final class Markup {
  private Markup() {}

  /** Safe between tags and in a quoted attribute. What XML can't hold becomes a blank. */
  public static String escape(String text) {
    return Encode.forXml(text);
  }
}
