package org.regimen.readers;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.regimen.data.text.ColumnBuffer;
import org.regimen.data.text.EncodingDetector;

/**
 * Converts Parquet's physical values to cells, according to the field's logical type or its legacy
 * converted type.
 */
final class ParquetValues {
  private static final int JULIAN_1970 = 2_440_588;
  private static final int LARGEST_SCALE = 400;

  /** The smallest integer of 16 digits. A double does not hold every integer of that length. */
  private static final long LONG_CODE = 1_000_000_000_000_000L;

  private ParquetValues() {}

  /** A consumer that adds a column reader's current value to the buffer. */
  static Consumer<ColumnReader> of(SchemaElement field, ColumnBuffer column) throws IOException {
    LogicalType logical = Objects.requireNonNullElseGet(field.getLogicalType(), LogicalType::new);
    if (logical.isSetDECIMAL() || field.getConverted_type() == ConvertedType.DECIMAL) {
      int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : field.getScale();
      BinaryInput.require(scale >= -LARGEST_SCALE && scale <= LARGEST_SCALE, "a scale");
      return reader -> addExact(column, new BigDecimal(unscaled(field.getType(), reader), scale));
    }
    return switch (field.getType()) {
      case BOOLEAN -> reader -> column.add(reader.getBoolean() ? 1 : 0);
      case FLOAT -> reader -> column.addFloat(reader.getFloat());
      case DOUBLE -> reader -> column.add(reader.getDouble());
      case INT32, INT64 -> integerConverter(field, logical, column);
      case INT96 ->
          reader -> {
            ByteBuffer moment =
                ByteBuffer.wrap(reader.getBinary().getBytes()).order(ByteOrder.LITTLE_ENDIAN);
            column.addDate(moment.getLong() / 1e9 + 86_400.0 * (moment.getInt() - JULIAN_1970));
          };
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          reader -> bytes(logical, reader.getBinary().getBytes(), column);
    };
  }

  private static Consumer<ColumnReader> integerConverter(
      SchemaElement field, LogicalType logical, ColumnBuffer column) {
    String older = String.valueOf(field.getConverted_type());
    boolean unsigned =
        older.startsWith("UINT") || (logical.isSetINTEGER() && !logical.getINTEGER().isIsSigned());
    ToLongFunction<ColumnReader> value =
        field.getType() == Type.INT64
            ? ColumnReader::getLong
            : reader ->
                unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger();
    if (logical.isSetDATE() || older.equals("DATE")) {
      return reader -> column.addDate(86_400.0 * value.applyAsLong(reader));
    }
    if (logical.isSetTIMESTAMP() || older.startsWith("TIMESTAMP")) {
      double perSecond = perSecond(logical, older);
      return reader -> column.addDate(value.applyAsLong(reader) / perSecond);
    }
    return reader -> {
      long number = value.applyAsLong(reader);
      if (column.keepsText() || (unsigned && number < 0) || number >= LONG_CODE) {
        addExact(
            column,
            new BigDecimal(unsigned ? Long.toUnsignedString(number) : Long.toString(number)));
      } else {
        column.add((double) number);
      }
    };
  }

  private static double perSecond(LogicalType logical, String older) {
    if (!logical.isSetTIMESTAMP()) {
      return older.endsWith("MILLIS") ? 1e3 : 1e6;
    }
    TimeUnit unit = logical.getTIMESTAMP().getUnit();
    return unit.isSetMILLIS() ? 1e3 : unit.isSetMICROS() ? 1e6 : 1e9;
  }

  private static BigInteger unscaled(Type type, ColumnReader reader) {
    return switch (type) {
      case INT32 -> BigInteger.valueOf(reader.getInteger());
      case INT64 -> BigInteger.valueOf(reader.getLong());
      default -> new BigInteger(reader.getBinary().getBytes());
    };
  }

  /**
   * Adds a number, as text if it is an id or an integer so long that a double could lose digits.
   */
  private static void addExact(ColumnBuffer column, BigDecimal number) {
    if (column.keepsText() || (number.scale() == 0 && number.doubleValue() >= LONG_CODE)) {
      column.add(number.stripTrailingZeros().toPlainString());
    } else {
      column.add(number.doubleValue());
    }
  }

  private static void bytes(LogicalType logical, byte[] bytes, ColumnBuffer column) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    if (logical.isSetUUID()) {
      column.add(new UUID(buffer.getLong(), buffer.getLong()).toString());
    } else if (logical.isSetFLOAT16()) {
      column.add(decodeFloat16(buffer.order(ByteOrder.LITTLE_ENDIAN).getShort()));
    } else {
      column.add(EncodingDetector.decode(bytes));
    }
  }

  /** Decodes an IEEE 754 half-precision number: a sign, 5 bits of exponent and 10 of fraction. */
  private static double decodeFloat16(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        exponent == 0
            ? Math.scalb((double) fraction, -24)
            : Math.scalb(1024.0 + fraction, exponent - 25);
    if (exponent == 31) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    return bits < 0 ? -size : size;
  }
}
