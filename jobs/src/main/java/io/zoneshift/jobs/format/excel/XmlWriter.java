package io.zoneshift.jobs.format.excel;

import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.IOException;
import java.util.Map;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Streams one XML part into a workbook's zip. */
final class XmlWriter {
  private static final XMLOutputFactory FACTORY = new WstxOutputFactory();

  static {
    FACTORY.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
  }

  private final XMLStreamWriter events;

  XmlWriter(ZipOutputStream zip, String part) throws IOException {
    WorkbookZip.begin(zip, part);
    try {
      events = FACTORY.createXMLStreamWriter(zip, "UTF-8");
      events.writeStartDocument("UTF-8", "1.0");
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  static void tree(ZipOutputStream zip, String part, XmlNode root) throws IOException {
    XmlWriter writer = new XmlWriter(zip, part);
    writer.write(root);
    writer.finish();
  }

  /** Writes all of an element but its end tag. */
  void open(XmlNode node) throws IOException {
    try {
      events.writeStartElement(node.name);
      for (Map.Entry<String, String> attribute : node.attributes.entrySet()) {
        events.writeAttribute(attribute.getKey(), attribute.getValue());
      }
      if (!node.text.isEmpty()) {
        events.writeCharacters(node.text);
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
    for (XmlNode child : node.children) {
      write(child);
    }
  }

  void end() throws IOException {
    try {
      events.writeEndElement();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  void write(XmlNode node) throws IOException {
    open(node);
    end();
  }

  /** Ends every open element, and leaves the zip open. */
  void finish() throws IOException {
    try {
      events.writeEndDocument();
      events.close();
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }
}
