package io.zoneshift.jobs.format.excel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An XML element with either text or children. Names are kept as they are written and compared
 * without their prefixes, so Strict and Transitional workbooks read alike and are copied unchanged.
 */
final class XmlNode {
  final Map<String, String> attributes = new LinkedHashMap<>();
  final List<XmlNode> children = new ArrayList<>();
  final String name;
  String text = "";

  XmlNode(String name) {
    this.name = name;
  }

  static boolean isNamed(String written, String local) {
    return written.endsWith(local)
        && (written.length() == local.length()
            || written.charAt(written.length() - local.length() - 1) == ':');
  }

  boolean is(String local) {
    return isNamed(name, local);
  }

  /** The empty string if it has no such attribute. */
  String get(String attribute) {
    return attributes.getOrDefault(attribute, "");
  }

  XmlNode with(String attribute, Object value) {
    attributes.put(attribute, value.toString());
    return this;
  }

  Optional<XmlNode> child(String local) {
    for (XmlNode child : children) {
      if (child.is(local)) {
        return Optional.of(child);
      }
    }
    return Optional.empty();
  }

  /** The children of its child of that name. */
  List<XmlNode> listed(String local) {
    return child(local).map(list -> list.children).orElse(List.of());
  }

  /** A new element with the same prefix. */
  XmlNode create(String local) {
    return new XmlNode(name.substring(0, name.indexOf(':') + 1) + local);
  }

  /** Gives a new last child. */
  XmlNode add(String local) {
    XmlNode child = create(local);
    children.add(child);
    return child;
  }

  /** A copy that shares its children. */
  XmlNode copy() {
    XmlNode copy = new XmlNode(name);
    copy.attributes.putAll(attributes);
    copy.children.addAll(children);
    copy.text = text;
    return copy;
  }
}
