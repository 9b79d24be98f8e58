using System.Globalization;

namespace Oledd.Testing;

/// <summary>Seeded damage to good input. OLEDD_FUZZ=100 makes every run a hundred times as long.</summary>
public static class Fuzz
{
    private static readonly byte[] Extremes = [0x00, 0x01, 0x7F, 0x80, 0xFE, 0xFF, (byte)'-', (byte)'9', (byte)'\n'];

    public static int Rounds(int usual) =>
        usual * int.Parse(Environment.GetEnvironmentVariable("OLEDD_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    /// <summary>Runs a test with seed after seed, and names the one that fails.</summary>
    public static void Run(int rounds, Action<Random> test)
    {
        for (int seed = 0; seed < Rounds(rounds); seed++)
        {
            try
            {
                test(new Random(seed));
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", failure);
            }
        }
    }

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static byte[] Damage(this Random random, byte[] sample)
    {
        List<byte> bytes = [.. sample];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int count = random.Next(Math.Min(16, bytes.Count - at)) + 1;
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, count);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, count));
                    break;
                case 3 or 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes[at] = random.Pick(Extremes);
                    break;
            }
        }

        return [.. bytes];
    }
}
