package io.zoneshift.jobs.format.parquet;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.protocol.TField;
import shaded.parquet.org.apache.thrift.protocol.TList;
import shaded.parquet.org.apache.thrift.protocol.TProtocol;
import shaded.parquet.org.apache.thrift.protocol.TStruct;
import shaded.parquet.org.apache.thrift.transport.TIOStreamTransport;

/**
 * A part of a footer with its fields by their numbers, so that it can hold those which the Parquet
 * library at hand has no name for.
 */
final class ThriftStruct {
  // Thrift's codes for the kinds of value; Parquet's copy of Thrift lacks their class.
  private static final byte STOP = 0;
  private static final byte BOOL = 2;
  private static final byte BYTE = 3;
  private static final byte DOUBLE = 4;
  private static final byte I16 = 6;
  private static final byte I32 = 8;
  private static final byte I64 = 10;
  private static final byte STRING = 11;
  private static final byte STRUCT = 12;
  private static final byte LIST = 15;

  private record Field(byte type, Object value) {}

  private record Items(byte type, List<Object> values) {}

  private final SortedMap<Integer, Field> fields = new TreeMap<>();

  static ThriftStruct parse(byte[] bytes) throws IOException {
    try {
      return read(new TCompactProtocol(new TIOStreamTransport(new ByteArrayInputStream(bytes))));
    } catch (TException e) {
      throw new IOException(e);
    }
  }

  byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(new TCompactProtocol(new TIOStreamTransport(bytes)));
    } catch (TException e) {
      throw new IOException(e);
    }
    return bytes.toByteArray();
  }

  /** Empty if it is absent, or of another kind. Text is a {@link ByteBuffer}. */
  <T> Optional<T> get(int id, Class<T> kind) {
    return Optional.ofNullable(fields.get(id))
        .map(Field::value)
        .filter(kind::isInstance)
        .map(kind::cast);
  }

  Optional<ThriftStruct> struct(int id) {
    return get(id, ThriftStruct.class);
  }

  List<ThriftStruct> structs(int id) {
    return get(id, Items.class).stream()
        .flatMap(items -> items.values().stream())
        .map(ThriftStruct.class::cast)
        .toList();
  }

  ThriftStruct put(int id, ThriftStruct value) {
    return put(id, STRUCT, value);
  }

  ThriftStruct put(int id, byte[] value) {
    return put(id, STRING, ByteBuffer.wrap(value));
  }

  ThriftStruct putInteger(int id, int value) {
    return put(id, I32, value);
  }

  ThriftStruct putDouble(int id, double value) {
    return put(id, DOUBLE, value);
  }

  ThriftStruct putIntegers(int id, List<Integer> values) {
    return put(id, LIST, new Items(I32, List.copyOf(values)));
  }

  private ThriftStruct put(int id, byte type, Object value) {
    fields.put(id, new Field(type, value));
    return this;
  }

  private static ThriftStruct read(TProtocol in) throws TException {
    ThriftStruct struct = new ThriftStruct();
    in.readStructBegin();
    for (TField field = in.readFieldBegin(); field.type != STOP; field = in.readFieldBegin()) {
      struct.put(field.id, field.type, read(in, field.type));
      in.readFieldEnd();
    }
    in.readStructEnd();
    return struct;
  }

  private static Object read(TProtocol in, byte type) throws TException {
    return switch (type) {
      case BOOL -> Boolean.valueOf(in.readBool());
      case BYTE -> Byte.valueOf(in.readByte());
      case I16 -> Short.valueOf(in.readI16());
      case I32 -> Integer.valueOf(in.readI32());
      case I64 -> Long.valueOf(in.readI64());
      case DOUBLE -> Double.valueOf(in.readDouble());
      case STRING -> in.readBinary();
      case STRUCT -> read(in);
      case LIST -> {
        TList list = in.readListBegin();
        List<Object> values = new ArrayList<>();
        while (values.size() < list.size) {
          values.add(read(in, list.elemType));
        }
        in.readListEnd();
        yield new Items(list.elemType, values);
      }
      default -> throw new TException("its footer has a kind of field that Parquet does not use");
    };
  }

  private void write(TProtocol out) throws TException {
    out.writeStructBegin(new TStruct(""));
    for (Map.Entry<Integer, Field> field : fields.entrySet()) {
      out.writeFieldBegin(new TField("", field.getValue().type(), field.getKey().shortValue()));
      write(out, field.getValue().type(), field.getValue().value());
      out.writeFieldEnd();
    }
    out.writeFieldStop();
    out.writeStructEnd();
  }

  private static void write(TProtocol out, byte type, Object value) throws TException {
    switch (type) {
      case BOOL -> out.writeBool((Boolean) value);
      case BYTE -> out.writeByte((Byte) value);
      case I16 -> out.writeI16((Short) value);
      case I32 -> out.writeI32((Integer) value);
      case I64 -> out.writeI64((Long) value);
      case DOUBLE -> out.writeDouble((Double) value);
      case STRING -> out.writeBinary(((ByteBuffer) value).duplicate());
      case STRUCT -> ((ThriftStruct) value).write(out);
      default -> {
        Items items = (Items) value;
        out.writeListBegin(new TList(items.type(), items.values().size()));
        for (Object item : items.values()) {
          write(out, items.type(), item);
        }
        out.writeListEnd();
      }
    }
  }
}
