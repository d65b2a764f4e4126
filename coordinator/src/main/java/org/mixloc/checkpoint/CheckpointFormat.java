package org.mixloc.checkpoint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.mixloc.network.InputException;
import org.mixloc.network.Point;
import org.mixloc.runtime.node.SavedNode;
import org.mixloc.scope.Bookmark;
import org.mixloc.wire.WireForm;

/**
 * The bytes of a checkpoint, as docs/faults.md lays them out. The lasting half means the same to
 * every release. The solver's half is read only by the solver that wrote it, so it may change
 * freely.
 */
final class CheckpointFormat {
  private static final byte[] MAGIC = "mixloc checkpoint\n".getBytes(StandardCharsets.US_ASCII);
  private static final int FORMAT = 1;
  private static final int BUFFER_BYTES = 1 << 16;

  /** A file that this run cannot use. The message completes "the checkpoint ...". */
  static final class Unusable extends IOException {
    private static final long serialVersionUID = 1L;

    Unusable(String why) {
      super(why);
    }
  }

  /** The solver's half, with each node's words. */
  private record Exact(
      BitSet absent, String heldRows, Map<Integer, Bookmark> bookmarks, List<double[]> words) {}

  private static final WireForm<Exact> EXACT = WireForm.of(Exact.class);

  private final Identity identity;
  private final Point origin;

  /** Positions are stored in the user's coordinates, since a release may choose another origin. */
  CheckpointFormat(Identity identity, Point origin) {
    this.identity = identity;
    this.origin = origin;
  }

  void write(Savepoint saved, OutputStream file) throws IOException {
    CRC32C checksum = new CRC32C();
    DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(new CheckedOutputStream(file, checksum), BUFFER_BYTES));
    out.write(MAGIC);
    out.writeInt(FORMAT);
    writeLasting(saved, out);
    writeText(identity.solver(), out);
    writeBytes(EXACT.encode(exactOf(saved)), out);
    out.flush();
    out.writeInt((int) checksum.getValue());
    out.flush();
  }

  /** Reads a checkpoint of a network of this size. Nothing is believed before the checksum is. */
  Savepoint read(Path file, int size) throws IOException {
    verify(file);
    try (DataInputStream in = open(file)) {
      in.skipNBytes(MAGIC.length);
      int format = in.readInt();
      if (format != FORMAT) {
        throw new Unusable("has format " + format + ", and so needs a later mixloc");
      }
      Savepoint saved = readLasting(in, size);
      if (readText(in).equals(identity.solver())) {
        restore(EXACT.decode(readBytes(in)), saved);
      }
      return saved;
    } catch (EOFException cutShort) {
      throw new Unusable("is damaged: it ends too soon");
    } catch (InputException | IndexOutOfBoundsException malformed) {
      throw new Unusable("is damaged: its solver's half is malformed");
    }
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES));
  }

  private static void verify(Path file) throws IOException {
    try (DataInputStream in = open(file)) {
      long left = Files.size(file) - MAGIC.length - Integer.BYTES;
      if (left < 0 || !Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new Unusable("is damaged, or is none of mixloc's");
      }
      CRC32C checksum = new CRC32C();
      checksum.update(MAGIC);
      for (; left > 0; left -= BUFFER_BYTES) {
        checksum.update(in.readNBytes((int) Math.min(left, BUFFER_BYTES)));
      }
      if (in.readInt() != (int) checksum.getValue()) {
        throw new Unusable("is damaged: its checksum is wrong");
      }
    }
  }

  private void writeLasting(Savepoint saved, DataOutputStream out) throws IOException {
    writeText(identity.network(), out);
    out.writeInt(identity.choices().size());
    for (Map.Entry<String, String> choice : identity.choices().entrySet()) {
      writeText(choice.getKey(), out);
      writeText(choice.getValue(), out);
    }
    out.writeLong(saved.round());
    for (int node = 0; node < saved.size(); node++) {
      Point position = saved.position(node);
      out.writeBoolean(position != null);
      if (position != null) {
        Point absolute = position.plus(origin);
        out.writeDouble(absolute.x());
        out.writeDouble(absolute.y());
        out.writeDouble(absolute.z());
      }
    }
  }

  private Savepoint readLasting(DataInputStream in, int size) throws IOException {
    String network = readText(in);
    Map<String, String> choices = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      choices.put(readText(in), readText(in));
    }
    String mismatch = new Identity(network, choices, "").mismatch(identity);
    if (!mismatch.isEmpty()) {
      throw new Unusable("was made with " + mismatch);
    }
    long round = in.readLong();
    List<SavedNode> guesses = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      if (in.readBoolean()) {
        Point absolute = new Point(in.readDouble(), in.readDouble(), in.readDouble());
        guesses.add(SavedNode.guess(node, absolute.minus(origin)));
      }
    }
    Savepoint saved = new Savepoint(size);
    saved.add(round, Map.of(), guesses);
    return saved;
  }

  private static Exact exactOf(Savepoint saved) {
    List<double[]> words =
        IntStream.range(0, saved.size())
            .mapToObj(saved::node)
            .map(one -> one == null ? new double[0] : one.words())
            .toList();
    return new Exact(saved.absent(), saved.heldRows(), saved.bookmarks(), words);
  }

  private static void restore(Exact exact, Savepoint saved) {
    saved.enter(exact.absent(), exact.heldRows());
    List<SavedNode> nodes =
        IntStream.range(0, saved.size())
            .mapToObj(node -> new SavedNode(node, saved.position(node), exact.words().get(node)))
            .toList();
    saved.add(saved.round(), exact.bookmarks(), nodes);
  }

  private static void writeText(String text, DataOutputStream out) throws IOException {
    writeBytes(text.getBytes(StandardCharsets.UTF_8), out);
  }

  private static String readText(DataInputStream in) throws IOException {
    return new String(readBytes(in), StandardCharsets.UTF_8);
  }

  private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static byte[] readBytes(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] bytes = in.readNBytes(Math.max(0, length));
    if (bytes.length != length) {
      throw new EOFException();
    }
    return bytes;
  }
}
