using System.Text;

namespace Oledd.Daemon.Tests.Support;

/// <summary>Damages JSON and configuration text, for the fuzz tests.</summary>
internal static class Mutation
{
    private static readonly byte[][] Splinters =
    [
        .. new[]
        {
            "null", "true", "-1", "0", "1e999", "2147483648", "0.5", "\"\"", "\"never\"", "[]", "{}", "[[]]",
            "\\ud800", "\\u0000",
            "\"", "=", "#", "[", "]", "\n", "\u001b[2J", "é", "%", "-", ":", "0x", "!", "99999999999999999999", "NaN",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF], [0x00], [0xEF, 0xBB, 0xBF],
    ];

    public static int Rounds => Fuzz.Rounds(3000);

    public static byte[] Of(byte[] input, Random random)
    {
        List<byte> bytes = [.. input];
        int at = random.Next(bytes.Count);
        switch (random.Next(4))
        {
            case 0:
                return random.Damage(input);
            case 1:
                bytes.InsertRange(at, random.Pick(Splinters));
                break;
            default:
                ReplaceValueAfter(at, bytes, random.Pick(Splinters));
                break;
        }

        return [.. bytes];
    }

    // Swapping a whole value keeps the syntax, and so reaches the checks behind the parser.
    private static void ReplaceValueAfter(int at, List<byte> bytes, byte[] value)
    {
        int start = bytes.FindIndex(at, symbol => symbol is (byte)':' or (byte)'=') + 1;
        int end = bytes.FindIndex(start, symbol => symbol is (byte)',' or (byte)'}' or (byte)'\n');
        if (start > 0 && end >= 0)
        {
            bytes.RemoveRange(start, end - start);
            bytes.InsertRange(start, value);
        }
    }
}
