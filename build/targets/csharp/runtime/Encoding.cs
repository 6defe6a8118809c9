// UTF-8 and base64.
namespace BallRuntime;

using global::System;
using global::System.Linq;
using global::System.Text;

internal static partial class Ops
{
    public static BallList Utf8Encode(string text) => BallList.FromBytes(Encoding.UTF8.GetBytes(text));

    public static string Utf8Decode(BallList bytes)
    {
        try
        {
            return new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(bytes.ToBytes());
        }
        catch (DecoderFallbackException)
        {
            throw new BadFormatException("Invalid UTF-8");
        }
    }

    public static string Base64Encode(BallList bytes) => Convert.ToBase64String(bytes.ToBytes());

    public static BallList Base64Decode(string text)
    {
        byte[] bytes = new byte[text.Length];
        string standard = text.Replace('-', '+').Replace('_', '/');
        return !text.Any(char.IsWhiteSpace) && Convert.TryFromBase64String(standard, bytes, out int length)
            ? BallList.FromBytes(bytes[..length])
            : throw new BadFormatException("Invalid base64");
    }
}
