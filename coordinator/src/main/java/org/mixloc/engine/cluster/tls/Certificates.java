package org.mixloc.engine.cluster.tls;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mixloc.network.InputException;

/**
 * Makes a cluster's own authority and its members' certificate, with the JDK's keytool. The
 * authority's key is thrown away, so it can never vouch for anyone else.
 */
public final class Certificates {
  private static final String DAYS_VALID = "825";
  private static final String PASSWORD_VARIABLE = "MIXLOC_STORE_PASSWORD";
  private static final Pattern NUMERIC_HOST =
      Pattern.compile("[0-9.]+|[0-9a-fA-F.]*:[0-9a-fA-F:.]*");
  private static final Pattern NAMED_HOST = Pattern.compile("(\\*\\.)?[A-Za-z0-9][A-Za-z0-9.-]*");

  private final Path store;
  private final String password = UUID.randomUUID().toString();

  private Certificates(Path store) {
    this.store = store;
  }

  /**
   * Writes the three files that {@link Tls#load} reads. With hosts, they are valid only on those.
   */
  public static void write(Path folder, List<String> hosts) {
    for (String name : List.of(Tls.AUTHORITY, Tls.CERTIFICATE, Tls.KEY)) {
      if (Files.exists(folder.resolve(name))) {
        throw new InputException(
            folder.resolve(name)
                + " exists, and a cluster may depend on it; choose another folder");
      }
    }
    String names =
        hosts.stream().map(Certificates::alternativeName).collect(Collectors.joining(","));
    try {
      Path scratch = Files.createTempDirectory(Files.createDirectories(folder), ".draft");
      Certificates maker = new Certificates(scratch.resolve("store.p12"));
      try {
        maker.make(names);
        maker.export(folder);
      } finally {
        Files.deleteIfExists(maker.store);
        Files.delete(scratch);
      }
    } catch (IOException | GeneralSecurityException failure) {
      throw new InputException(
          folder
              + ": the certificates cannot be made ("
              + failure
              + "); it takes a folder that can be written, and Java's keytool");
    }
  }

  private static String alternativeName(String host) {
    if (NUMERIC_HOST.matcher(host).matches()) {
      return "ip:" + host;
    } else if (NAMED_HOST.matcher(host).matches()) {
      return "dns:" + host;
    }
    throw new InputException(
        "'" + host + "' is not a host; give a name or an IP address, with no port");
  }

  private void make(String names) throws IOException {
    generate(
        "authority", List.of("-ext", "bc:critical=ca:true", "-ext", "ku:critical=keyCertSign"));
    List<String> member =
        new ArrayList<>(List.of("-signer", "authority", "-ext", "eku=serverAuth,clientAuth"));
    if (!names.isEmpty()) {
      member.addAll(List.of("-ext", "san=" + names));
    }
    generate("member", member);
  }

  private void generate(String alias, List<String> options) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1"));
    command.addAll(List.of("-alias", alias, "-dname", "CN=mixloc " + alias));
    // Yesterday, because the clock of another machine may lag.
    command.addAll(List.of("-startdate", "-1d", "-validity", DAYS_VALID));
    command.addAll(List.of("-keystore", store.toString(), "-storepass:env", PASSWORD_VARIABLE));
    command.addAll(options);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put(PASSWORD_VARIABLE, password);
    Process keytool = builder.start();
    keytool.getOutputStream().close();
    String said = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (keytool.onExit().join().exitValue() != 0) {
      throw new IOException(said.strip().replace('\n', ' '));
    }
  }

  private void export(Path folder) throws IOException, GeneralSecurityException {
    KeyStore made = KeyStore.getInstance(store.toFile(), password.toCharArray());
    Path key = folder.resolve(Tls.KEY);
    if (key.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          key, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    writePem(key, "PRIVATE KEY", made.getKey("member", password.toCharArray()).getEncoded());
    writePem(
        folder.resolve(Tls.CERTIFICATE), "CERTIFICATE", made.getCertificate("member").getEncoded());
    writePem(
        folder.resolve(Tls.AUTHORITY),
        "CERTIFICATE",
        made.getCertificate("authority").getEncoded());
  }

  private static void writePem(Path file, String label, byte[] bytes) throws IOException {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    Files.writeString(
        file, "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n");
  }
}
