package org.mixloc.gama;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.mixloc.diagnosis.Findings;

/** An element of a document, with the line that it starts on. Namespaces play no part. */
record XmlElement(
    String name, int line, Map<String, String> attributes, List<XmlElement> children, String text) {
  /** The root, the network, its points and observations, a set, and one observation. */
  private static final int MOST_LEVELS = 5;

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

  /** A fault at a line of the document. */
  static final class Misread extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int line;

    Misread(int line, String message) {
      super(message);
      this.line = line;
    }
  }

  /** The root of a document. No document type is read, so no entity is fetched or expanded. */
  static XmlElement parse(Reader text) {
    InputFactoryImpl factory = new InputFactoryImpl();
    // Or a fault in a text would come later, and unchecked.
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(text);
      List<XmlElement> roots = new ArrayList<>();
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          roots.add(read(xml, 1));
        }
      }
      if (roots.size() != 1) {
        throw new Misread(1, "there must be one <gama-local> round all else");
      }
      return roots.get(0);
    } catch (XMLStreamException broken) {
      throw new Misread(
          broken.getLocation() == null ? 1 : broken.getLocation().getLineNumber(),
          "this is not well-formed XML without entities of its own: "
              + Findings.quote(String.valueOf(broken.getMessage()).lines().findFirst().orElse("")));
    } catch (IndexOutOfBoundsException unforeseen) {
      // The library fails so on a letter beyond Latin-1 in a document type.
      throw new Misread(1, "this XML cannot be read; remove its DOCTYPE, which is not needed");
    }
  }

  private static XmlElement read(XMLStreamReader xml, int level) throws XMLStreamException {
    String name = xml.getLocalName();
    int line = xml.getLocation().getLineNumber();
    if (level > MOST_LEVELS) {
      throw new Misread(
          line, Findings.quote(name) + " is nested too deep; close the elements before it");
    }
    Map<String, String> attributes = new TreeMap<>();
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      String value = xml.getAttributeValue(index).strip();
      if (!value.isEmpty()) {
        attributes.put(xml.getAttributeLocalName(index), value);
      }
    }
    List<XmlElement> children = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        children.add(read(xml, level + 1));
      } else if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    return new XmlElement(name, line, attributes, children, text.toString().strip());
  }

  /** Refuses text, and any attribute but these, since a misspelt one would be lost in silence. */
  XmlElement allowing(String known) {
    List<String> names = List.of(known.split(" ", -1));
    for (String given : attributes.keySet()) {
      // Gama itself only passes this one on to its output.
      if (!names.contains(given) && !given.equals("extern")) {
        throw fault(
            "has no attribute %s; %s"
                .formatted(
                    Findings.quote(given),
                    known.isEmpty() ? "remove it" : "use " + String.join(", ", names)));
      }
    }
    if (!text.isEmpty()) {
      throw fault(
          "holds the text " + Findings.quote(text) + "; put it in a comment, or mend the tag");
    }
    return this;
  }

  /** The same, for an element that holds no others. */
  XmlElement leaf(String known) {
    if (!children.isEmpty()) {
      throw misplaced(children.get(0));
    }
    return allowing(known);
  }

  boolean has(String attribute) {
    return attributes.containsKey(attribute);
  }

  String word(String attribute, String otherwise) {
    return attributes.getOrDefault(attribute, otherwise);
  }

  String word(String attribute) {
    if (!has(attribute)) {
      throw fault("lacks '" + attribute + "'; add it");
    }
    return word(attribute, "");
  }

  double number(String attribute) {
    return toNumber(attribute, word(attribute));
  }

  double number(String attribute, double otherwise) {
    return has(attribute) ? number(attribute) : otherwise;
  }

  double toNumber(String what, String spelt) {
    double value = NUMBER.matcher(spelt).matches() ? Double.parseDouble(spelt) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw fault(
          "has %s as %s; give a finite number with a decimal point"
              .formatted(Findings.quote(spelt), what));
    }
    return value;
  }

  Misread misplaced(XmlElement child) {
    return new Misread(
        child.line,
        "Gama's format has no %s inside <%s>; move or remove it"
            .formatted(Findings.quote(child.name), name));
  }

  Misread fault(String message) {
    return new Misread(line, "<" + name + "> " + message);
  }
}
