namespace Oledd.Values;

/// <summary>Reads the name of a value where a user refers to one outside a template.</summary>
public static class ValueReference
{
    /// <exception cref="FormatException">It is no name, or has an argument that its value has no use for.</exception>
    public static ValueName Parse(string text)
    {
        // Braces are accepted, because templates need them and users carry the habit over.
        var name = ValueName.Parse(text is ['{', .. string inner, '}'] ? inner : text);
        BuiltInValues.CheckArgument(name);
        return name;
    }
}
