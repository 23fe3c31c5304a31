package io.zoneshift.jobs.format.excel;

import static java.util.Objects.requireNonNull;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import io.zoneshift.jobs.message.JobException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.jspecify.annotations.Nullable;

/** Streams one XML part of a workbook, an element at a time and in bounded memory. */
final class XmlReader implements Closeable {
  private static final int MOST_DEPTH = 64;
  private static final int LONGEST_TEXT = 1 << 22;
  private static final long LARGEST_ELEMENT = 1 << 28;
  private static final int BYTES_PER_NAME = 128;
  private static final XMLInputFactory FACTORY = new WstxInputFactory();

  static {
    FACTORY.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    FACTORY.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    FACTORY.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    FACTORY.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    FACTORY.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, MOST_DEPTH);
    FACTORY.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, LONGEST_TEXT);
  }

  private final WorkbookZip zip;
  private final String part;
  private final InputStream in;
  private final XMLStreamReader events;
  private long heldBytes;

  XmlReader(WorkbookZip zip, String part) throws IOException {
    this.zip = zip;
    this.part = part;
    in = zip.open(part);
    try {
      events = FACTORY.createXMLStreamReader(in);
    } catch (XMLStreamException e) {
      in.close();
      throw damaged(JobException.rootMessage(e));
    }
  }

  /** A whole part, which must be small. */
  static XmlNode tree(WorkbookZip zip, String part) throws IOException {
    try (XmlReader reader = new XmlReader(zip, part)) {
      XmlNode root = reader.fill(reader.root());
      reader.finish();
      return root;
    }
  }

  XmlNode root() {
    return requireNonNull(nextTag());
  }

  /** The next child of the open element, without its content; null at that element's end. */
  @Nullable XmlNode nextTag() {
    for (int event; (event = next()) != XMLStreamConstants.END_ELEMENT; ) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        heldBytes = 0;
        return tag();
      }
    }
    return null;
  }

  private XmlNode tag() {
    XmlNode node = new XmlNode(events.getLocalName());
    hold(BYTES_PER_NAME);
    for (int i = 0; i < events.getAttributeCount(); i++) {
      String value = events.getAttributeValue(i);
      hold(BYTES_PER_NAME + value.length());
      node.attributes.put(events.getAttributeLocalName(i), value);
    }
    return node;
  }

  /** Reads the content of the element whose tag was the last. */
  XmlNode fill(XmlNode node) {
    StringBuilder text = new StringBuilder();
    for (int event; (event = next()) != XMLStreamConstants.END_ELEMENT; ) {
      if (event == XMLStreamConstants.START_ELEMENT) {
        node.children.add(fill(tag()));
      } else if (isText(event)) {
        hold(events.getTextLength());
        text.append(events.getText());
      }
    }
    node.text = node.children.isEmpty() ? text.toString() : "";
    return node;
  }

  private static boolean isText(int event) {
    return event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA;
  }

  private void hold(int bytes) {
    heldBytes += bytes;
    if (heldBytes > LARGEST_ELEMENT) {
      throw zip.refusal(
          "has an element in "
              + part
              + " that needs over 256 MB of memory. Copy the table to a new workbook");
    }
  }

  /** Whether any text in the rest of the part passes a test. */
  boolean hasText(Predicate<String> test) {
    for (int event; (event = next()) != XMLStreamConstants.END_DOCUMENT; ) {
      if (isText(event) && test.test(events.getText())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the rest of the part has an element of that name. */
  boolean hasElement(String local) {
    for (int event; (event = next()) != XMLStreamConstants.END_DOCUMENT; ) {
      if (event == XMLStreamConstants.START_ELEMENT
          && XmlNode.isNamed(events.getLocalName(), local)) {
        return true;
      }
    }
    return false;
  }

  /** Reads to the end, where the part's checksum is verified. */
  void finish() {
    hasText(text -> false);
  }

  private int next() {
    try {
      int event = events.next();
      if (event == XMLStreamConstants.DTD) {
        throw zip.refusal(
            "declares a DTD or XML entities in "
                + part
                + ", as no spreadsheet does. Open it in one, and save it again");
      }
      return event;
    } catch (XMLStreamException e) {
      throw damaged(JobException.rootMessage(e));
    }
  }

  JobException damaged(String detail) {
    return zip.damaged(part + ": " + detail);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
