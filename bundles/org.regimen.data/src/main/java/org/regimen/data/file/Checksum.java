package org.regimen.data.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The SHA-256 of a file. */
public record Checksum(Path file, String sha256) {

  /** A reader that knows the checksums of its files, so that they need not be read again. */
  public interface Source {
    /** The checksum of a file as it is now. */
    Checksum checksum(Path file) throws IOException;
  }

  /** Reads a file to find its checksum. */
  public static Checksum of(Path file) throws IOException {
    try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), digest())) {
      in.transferTo(OutputStream.nullOutputStream());
      return new Checksum(file, HexFormat.of().formatHex(in.getMessageDigest().digest()));
    }
  }

  /** The SHA-256 of some bytes, in hexadecimal. */
  public static String ofBytes(byte[] bytes) {
    return HexFormat.of().formatHex(digest().digest(bytes));
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
