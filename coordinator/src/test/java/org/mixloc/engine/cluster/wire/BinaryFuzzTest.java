package org.mixloc.engine.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixloc.api.Engine;
import org.mixloc.api.Mixloc;
import org.mixloc.api.SolveOptions;
import org.mixloc.api.Synthetic;
import org.mixloc.checkpoint.CheckpointFolder;
import org.mixloc.network.InputException;
import org.mixloc.network.Network;
import org.mixloc.plan.Plan;
import org.mixloc.runtime.link.Batch;
import org.mixloc.runtime.link.Purpose;

/**
 * Damaged messages and checkpoints give a value or a refusal. {@code -Dfuzz} and {@code
 * -Dfuzz.seed} work as they do for the text formats.
 */
class BinaryFuzzTest {
  private static final int TIMES = Integer.getInteger("fuzz", 1);
  private static final long SEED = Long.getLong("fuzz.seed", 0);

  /** Large counts and lengths, as the wire and as the checkpoint spell them, and a NaN. */
  private static final List<String> EXTREMES =
      List.of(
          "ffffffff07", "ffffffffffffffffff01", "7fffffff", "ffffffff", "00", "000000000000f87f");

  private interface Parser {
    void read(byte[] bytes) throws IOException;
  }

  @Test
  void messages() {
    Batch batch = new Batch(1, 0);
    double[] words = {1, 2, 3};
    batch.add(4, Purpose.ROUND, 1, words, 0, 3);
    batch.add(5, Purpose.ROUND, 1, words, 0, 3);
    batch.add(9, Purpose.ROUND, 2, words, 1, 2);
    List<byte[]> samples =
        Stream.concat(CodecTest.messages().stream(), Stream.of(new ClusterMessage.Route(1, batch)))
            .map(ClusterMessage.FORM::encode)
            .toList();

    // What is accepted must be a whole message, which can be sent on.
    fuzz(1500, samples, bytes -> ClusterMessage.FORM.encode(ClusterMessage.FORM.decode(bytes)));
  }

  @Test
  void signals() {
    SignalSerializer serializer = new SignalSerializer();
    CodecTest.SIGNALS.stream()
        .collect(Collectors.groupingBy(serializer::manifest))
        .forEach(
            (manifest, signals) ->
                fuzz(
                    200,
                    signals.stream().map(serializer::toBinary).toList(),
                    bytes -> serializer.toBinary(serializer.fromBinary(bytes, manifest))));
  }

  /** The checksum is made right again, or it would refuse everything before the reader began. */
  @Test
  void checkpoints(@TempDir Path folder) throws IOException {
    Network network = Synthetic.generate(9, Map.of("dimension", "2"));
    SolveOptions options = SolveOptions.defaults().withEngine(Engine.SIM).withCheckpoint(folder);
    Mixloc.solve(network, options);
    Path file = folder.resolve("checkpoint.bin");
    byte[] whole = Files.readAllBytes(file);
    CheckpointFolder reader =
        new CheckpointFolder(folder, new Plan(network, CodecTest.settings(1)), "");
    assertThat(reader.open()).isPresent();

    fuzz(
        150,
        List.of(Arrays.copyOf(whole, whole.length - Integer.BYTES)),
        bytes -> {
          CRC32C checksum = new CRC32C();
          checksum.update(bytes);
          Files.write(
              file,
              ByteBuffer.allocate(bytes.length + Integer.BYTES)
                  .put(bytes)
                  .putInt((int) checksum.getValue())
                  .array());
          reader.open();
        });
  }

  private static void fuzz(int inputs, List<byte[]> samples, Parser parser) {
    int refused = 0;
    for (int input = 0; input < inputs * TIMES; input++) {
      long seed = SEED + input;
      refused +=
          assertTimeoutPreemptively(
                  Duration.ofSeconds(60), () -> refuses(parser, samples, seed), "seed " + seed)
              ? 1
              : 0;
    }
    assertThat(refused).isBetween(inputs * TIMES / 20, inputs * TIMES - 1);
  }

  private static boolean refuses(Parser parser, List<byte[]> samples, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    try {
      parser.read(damaged(samples.get(random.nextInt(samples.size())), random));
      return false;
    } catch (InputException | NotSerializableException refusal) {
      return true;
    } catch (IOException | RuntimeException | VirtualMachineError crash) {
      throw new AssertionError("seed " + seed, crash);
    }
  }

  /** Bytes give way to others, more often near the start, where the structure is. */
  private static byte[] damaged(byte[] sample, SplittableRandom random) {
    byte[] bytes = sample;
    do {
      int start =
          random.nextInt(1 + (random.nextBoolean() ? bytes.length : Math.min(bytes.length, 400)));
      byte[] patch =
          random.nextBoolean()
              ? new byte[] {(byte) random.nextInt(256)}
              : HexFormat.of().parseHex(EXTREMES.get(random.nextInt(EXTREMES.size())));
      int cut =
          random.nextInt(4) > 0
              ? patch.length
              : random.nextInt(8) > 0 ? random.nextInt(9) : bytes.length;
      int end = Math.min(bytes.length, start + cut);
      bytes =
          ByteBuffer.allocate(start + patch.length + bytes.length - end)
              .put(bytes, 0, start)
              .put(patch)
              .put(bytes, end, bytes.length - end)
              .array();
    } while (random.nextInt(3) == 0);
    return bytes;
  }
}
