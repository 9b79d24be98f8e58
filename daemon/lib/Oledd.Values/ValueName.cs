namespace Oledd.Values;

/// <summary>Names a live value: <c>cpu</c>, or with an argument <c>disk(/home)</c>.</summary>
public readonly record struct ValueName(string Name, string? Argument = null)
{
    public const int LongestName = 64;

    public const string Rule = "a value's name has 1 to 64 letters, digits, '_', '-' and '.'";

    public static bool IsValid(string name) =>
        name.Length is > 0 and <= LongestName
        && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.');

    /// <summary>Whether the name is one of the keys, or starts with one of them and a dot.</summary>
    public static bool IsUnder(ReadOnlySpan<char> name, HashSet<string> keys)
    {
        for (int end = name.Length; end > 0 && keys.Count > 0; end = name[..end].LastIndexOf('.'))
        {
            if (keys.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name[..end]))
            {
                return true;
            }
        }

        return false;
    }

    /// <exception cref="FormatException">The text is no such name.</exception>
    public static ValueName Parse(string text)
    {
        text = text.Trim();
        int open = text.IndexOf('(', StringComparison.Ordinal);
        if (open >= 0 && !text.EndsWith(')'))
        {
            throw new FormatException("a value's name with a '(' must end with ')', as in disk(/home)");
        }

        ValueName name = open >= 0 ? new(text[..open], text[(open + 1)..^1].Trim()) : new(text);
        return IsValid(name.Name) && name.Argument is not "" ? name : throw new FormatException(Rule);
    }

    public override string ToString() => Argument is null ? Name : $"{Name}({Argument})";
}
