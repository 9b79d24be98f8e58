namespace Oledd.Values.Sources;

internal static class Choosing
{
    /// <summary>The first entry with that key, or the very first for none. Unlike LINQ, it allocates nothing.</summary>
    public static T? Choose<T>(this T[]? entries, string? key, Func<T, string?> keyOf)
    {
        foreach (T entry in entries ?? [])
        {
            if (key is null || key == keyOf(entry))
            {
                return entry;
            }
        }

        return default;
    }
}
