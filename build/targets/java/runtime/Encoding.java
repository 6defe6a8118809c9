package ball.runtime;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;

/** UTF-8 and base64. */
public final class Encoding {
  private Encoding() {}

  public static List<Long> utf8Encode(String string) {
    return Containers.intsOf(Text.utf8(string));
  }

  public static String utf8Decode(List<?> bytes) {
    try {
      ByteBuffer input = ByteBuffer.wrap(Containers.bytesOf(bytes));
      return StandardCharsets.UTF_8.newDecoder().decode(input).toString();
    } catch (CharacterCodingException malformed) {
      throw new BallError.FormatException("Invalid UTF-8");
    }
  }

  public static String base64Encode(List<?> bytes) {
    return Base64.getEncoder().encodeToString(Containers.bytesOf(bytes));
  }

  public static List<Long> base64Decode(String text) {
    if (text.length() % 4 != 0 || !text.matches("[\\w+/-]*={0,2}")) {
      throw new BallError.FormatException("Invalid base64");
    }
    return Containers.intsOf(Base64.getDecoder().decode(text.replace('-', '+').replace('_', '/')));
  }
}
