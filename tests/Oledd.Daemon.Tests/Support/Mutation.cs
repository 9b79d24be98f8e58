using System.Globalization;
using System.Text;

namespace Oledd.Daemon.Tests.Support;

/// <summary>Damages valid input for the fuzz tests. OLEDD_FUZZ_ROUNDS makes a run longer.</summary>
internal static class Mutation
{
    private static readonly byte[][] Splinters =
    [
        .. new[]
        {
            "null", "true", "-1", "0", "1e999", "2147483648", "0.5", "\"\"", "\"never\"", "[]", "{}", "[[]]", "\\ud800", "\\u0000",
            "\"", "=", "#", "[", "]", "\n", "\u001b[2J", "é", "%", "-", ":", "0x", "!", "99999999999999999999", "NaN",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF], [0x00], [0xEF, 0xBB, 0xBF],
    ];

    public static int Rounds => int.Parse(Environment.GetEnvironmentVariable("OLEDD_FUZZ_ROUNDS") ?? "3000", CultureInfo.InvariantCulture);

    public static byte[] Of(byte[] input, Random random)
    {
        List<byte> bytes = [.. input];
        for (int count = random.Next(1, 4); count > 0 && bytes.Count > 0; count--)
        {
            int at = random.Next(bytes.Count);
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 12), bytes.Count - at));
                    break;
                case 2:
                    bytes.InsertRange(at, random.GetItems(Splinters, 1)[0]);
                    break;
                default:
                    ReplaceValueAfter(at, bytes, random.GetItems(Splinters, 1)[0]);
                    break;
            }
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
