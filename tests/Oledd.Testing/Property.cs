using CsCheck;

namespace Oledd.Testing;

public static class Property
{
    /// <summary>
    /// Checks the same generated cases on every run. CsCheck's own <c>Sample</c> seeds only its first case.
    /// </summary>
    public static void Check<T>(this Gen<T> cases, Action<T> assert, int count = 200)
    {
        var random = new PCG(stream: 1, seed: 0x01EDD);
        for (int index = 0; index < count; index++)
        {
            assert(cases.Generate(random, null, out _));
        }
    }
}
