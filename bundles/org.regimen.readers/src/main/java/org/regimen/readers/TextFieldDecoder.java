package org.regimen.readers;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import org.regimen.data.text.CellText;
import org.regimen.data.text.EncodingDetector;

/**
 * Decodes the text fields of a file.
 *
 * @param charset empty if neither the file nor the study names one
 */
record TextFieldDecoder(Optional<Charset> charset) {

  /** A field's text, which a zero byte ends, without its padding. */
  String decode(ByteBuffer buffer, int from, int width) {
    int length = 0;
    while (length < width && buffer.get(from + length) != 0) {
      length++;
    }
    byte[] bytes = new byte[length];
    buffer.get(from, bytes);
    return CellText.trim(
        charset
            .map(known -> new String(bytes, known))
            .orElseGet(() -> EncodingDetector.decode(bytes)));
  }

  String decode(ByteBuffer buffer) {
    return decode(buffer, 0, buffer.capacity());
  }

  String decode(byte[] bytes) {
    return decode(ByteBuffer.wrap(bytes));
  }
}
