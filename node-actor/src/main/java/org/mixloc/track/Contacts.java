package org.mixloc.track;

import java.util.Arrays;

/** A node's neighbours of the moment, in the order of their numbers. */
final class Contacts {
  private int[] nodes = new int[8];
  private Contact[] contacts = new Contact[8];
  private final int window;
  private int size;

  Contacts(int window) {
    this.window = window;
  }

  int size() {
    return size;
  }

  Contact get(int index) {
    return contacts[index];
  }

  /** The contact of this node, which is made if need be. */
  Contact of(int node) {
    int index = Arrays.binarySearch(nodes, 0, size, node);
    if (index < 0) {
      index = -index - 1;
      if (size == nodes.length) {
        nodes = Arrays.copyOf(nodes, 2 * size);
        contacts = Arrays.copyOf(contacts, 2 * size);
      }
      System.arraycopy(nodes, index, nodes, index + 1, size - index);
      System.arraycopy(contacts, index, contacts, index + 1, size++ - index);
      nodes[index] = node;
      contacts[index] = new Contact(node, window);
    }
    return contacts[index];
  }

  int[] nodes() {
    return Arrays.copyOf(nodes, size);
  }

  /** Forgets those that neither end has measured since this step. */
  void forgetBefore(int step) {
    int kept = 0;
    for (int index = 0; index < size; index++) {
      if (contacts[index].isLinkedAfter(step - 1)) {
        nodes[kept] = nodes[index];
        contacts[kept++] = contacts[index];
      }
    }
    if (kept < size) {
      size = kept;
      contacts = Arrays.copyOf(Arrays.copyOf(contacts, kept), nodes.length);
    }
  }
}
