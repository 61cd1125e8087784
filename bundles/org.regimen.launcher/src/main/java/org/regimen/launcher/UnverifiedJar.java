package org.regimen.launcher;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the framework's jar as the framework loads bundles: with no look at its signature. Java
 * would check that at every start, and then ask nobody whether the signer is trusted.
 */
final class UnverifiedJar extends ClassLoader {
  static {
    registerAsParallelCapable();
  }

  private final ZipFile jar;
  private final URL location;
  private final ProtectionDomain domain;
  private final String guest;

  /**
   * The jar stays open until the process ends.
   *
   * @param guest one of the launcher's classes, which is loaded here to see the jar's
   */
  UnverifiedJar(Path file, String guest) throws IOException {
    super(getPlatformClassLoader());
    this.guest = guest;
    jar = new ZipFile(file.toFile());
    location = file.toUri().toURL();
    domain = new ProtectionDomain(new CodeSource(location, new CodeSigner[0]), null, this, null);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    String file = name.replace('.', '/') + ".class";
    URL source =
        name.equals(guest) ? UnverifiedJar.class.getResource("/" + file) : findResource(file);
    if (source == null) {
      throw new ClassNotFoundException(name);
    }
    try (InputStream in = source.openStream()) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length, domain);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  protected @Nullable URL findResource(String name) {
    ZipEntry entry = jar.getEntry(name);
    try {
      return entry == null
          ? null
          : new URL("jar", "", -1, location + "!/" + name, new Opener(entry));
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected Enumeration<URL> findResources(String name) {
    URL found = findResource(name);
    return Collections.enumeration(found == null ? List.of() : List.of(found));
  }

  private final class Opener extends URLStreamHandler {
    private final ZipEntry entry;

    Opener(ZipEntry entry) {
      this.entry = entry;
    }

    @Override
    protected URLConnection openConnection(URL address) {
      return new URLConnection(address) {
        @Override
        public void connect() {
          // The jar is open.
        }

        @Override
        public InputStream getInputStream() throws IOException {
          return jar.getInputStream(entry);
        }
      };
    }
  }
}
