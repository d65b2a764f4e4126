package org.mixloc.engine.cluster.tls;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.apache.pekko.remote.artery.tcp.SSLEngineProvider;
import org.mixloc.network.InputException;
import scala.Option;

/**
 * TLS 1.3 in which both ends must show a certificate from the folder's authority. If this member's
 * certificate names hosts, those that it dials must be named in theirs.
 */
public final class Tls implements SSLEngineProvider {
  static final String AUTHORITY = "ca.crt";
  static final String CERTIFICATE = "tls.crt";
  static final String KEY = "tls.key";

  private static final Pattern PKCS8 =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  /** The key store lives only in memory, but must have a password. */
  private static final char[] NO_SECRET = {};

  private final SSLContext context;
  private final boolean namesHosts;

  private Tls(Path folder) throws IOException, GeneralSecurityException {
    X509Certificate[] chain = certificates(folder.resolve(CERTIFICATE));
    chain[0].checkValidity();
    namesHosts = chain[0].getSubjectAlternativeNames() != null;
    KeyStore own = emptyStore();
    own.setKeyEntry("member", key(folder.resolve(KEY), chain[0]), NO_SECRET, chain);
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(own, NO_SECRET);
    KeyStore trusted = emptyStore();
    for (X509Certificate authority : certificates(folder.resolve(AUTHORITY))) {
      trusted.setCertificateEntry("authority-" + trusted.size(), authority);
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    context = SSLContext.getInstance("TLSv1.3");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
  }

  /** Reads {@code ca.crt}, {@code tls.crt} and {@code tls.key}. */
  public static Tls load(Path folder) {
    String cure = "; make a folder with 'mixloc certificates', and give every JVM a copy";
    try {
      return new Tls(folder);
    } catch (NoSuchFileException missing) {
      throw new InputException(missing.getFile() + ": no such file" + cure);
    } catch (IOException | GeneralSecurityException | IllegalArgumentException bad) {
      throw new InputException(folder + ": these certificates cannot be used (" + bad + ")" + cure);
    }
  }

  /** A socket that shakes hands as Artery's would, but tells its caller why that failed. */
  public SSLSocket clientSocket() throws IOException {
    SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket();
    socket.setSSLParameters(parameters(true));
    return socket;
  }

  @Override
  public SSLEngine createServerSSLEngine(String host, int port) {
    return engine(host, port, false);
  }

  @Override
  public SSLEngine createClientSSLEngine(String host, int port) {
    return engine(host, port, true);
  }

  @Override
  public Option<Throwable> verifyClientSession(String host, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String host, SSLSession session) {
    return Option.empty();
  }

  private SSLEngine engine(String host, int port, boolean client) {
    SSLEngine engine = context.createSSLEngine(host, port);
    engine.setUseClientMode(client);
    engine.setSSLParameters(parameters(client));
    return engine;
  }

  private SSLParameters parameters(boolean client) {
    SSLParameters parameters = context.getDefaultSSLParameters();
    parameters.setProtocols(new String[] {"TLSv1.3"});
    parameters.setNeedClientAuth(true);
    if (client && namesHosts) {
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    }
    return parameters;
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  private static X509Certificate[] certificates(Path file)
      throws IOException, CertificateException {
    try (InputStream in = Files.newInputStream(file)) {
      X509Certificate[] all =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(in)
              .toArray(X509Certificate[]::new);
      if (all.length == 0) {
        throw new CertificateException(file.getFileName() + " is empty");
      }
      return all;
    }
  }

  private static PrivateKey key(Path file, X509Certificate certificate)
      throws IOException, GeneralSecurityException {
    Matcher pem = PKCS8.matcher(Files.readString(file, StandardCharsets.ISO_8859_1));
    if (!pem.find()) {
      throw new InputException(
          file
              + ": there is no unencrypted PKCS #8 key; convert it with 'openssl pkcs8 -topk8 -nocrypt'");
    }
    return KeyFactory.getInstance(certificate.getPublicKey().getAlgorithm())
        .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
  }
}
