using System.Buffers;
using System.Text.Json;

namespace Oledd.Layers.Reading;

/// <summary>
/// Reads a field as one kind of value. Each gives null for a field that is absent or null. One that is wrong
/// throws a <see cref="FieldException"/> or, where mistakes are collected, is noted and gives null too.
/// </summary>
public static class FieldValues
{
    public static bool? Flag(this Fields fields, string name) => fields.Raw(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.True } => true,
        { ValueKind: JsonValueKind.False } => false,
        _ => fields.Refuse<bool?>(name, "true or false"),
    };

    public static double? Number(this Fields fields, string name)
    {
        if (fields.Raw(name) is not { } value)
        {
            return null;
        }

        return IsNumber(value, out double number) ? number : fields.Refuse<double?>(name, "a number");
    }

    public static int? Whole(this Fields fields, string name, int min, int max)
    {
        if (fields.Raw(name) is not { } value)
        {
            return null;
        }

        bool valid = IsNumber(value, out double number) && double.IsInteger(number) && number >= min && number <= max;
        return valid ? (int)number : fields.Refuse<int?>(name, $"a whole number from {min} to {max}");
    }

    public static string? Text(this Fields fields, string name, int maxLength)
    {
        if (fields.Raw(name) is not { } value)
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.String)
        {
            return fields.Refuse<string>(name, "a string");
        }

        string text = fields.StringOf(name, value);
        if (text.Length <= maxLength)
        {
            return text;
        }

        fields.Report(fields.OverLimit(name, $"has {text.Length} characters; the limit on its length is {maxLength}"));
        return null;
    }

    /// <summary>A list of one or more strings.</summary>
    public static IReadOnlyList<string> Texts(this Fields fields, string name, int maxCount, int maxLength)
    {
        string expected = $"a list of 1 to {maxCount} strings of up to {maxLength} characters";
        if (fields.Raw(name) is not { ValueKind: JsonValueKind.Array } list || list.GetArrayLength() is 0
            || list.GetArrayLength() > maxCount)
        {
            throw fields.Error(name, $"must be {expected}");
        }

        return [.. list.EnumerateArray().Select(Read)];

        string Read(JsonElement entry)
        {
            string? text = entry.ValueKind == JsonValueKind.String ? fields.StringOf(name, entry) : null;
            return text?.Length <= maxLength ? text : throw fields.Error(name, $"must be {expected}");
        }
    }

    /// <summary>The name of a layer, page, value or the like: short, and safe to print anywhere.</summary>
    public static string? Name(this Fields fields, string name)
    {
        string? text = fields.Text(name, LayerLimits.NameLength);
        if (text is null || (text.Length > 0 && SafeText.Escape(text) == text))
        {
            return text;
        }

        fields.Report(fields.Error(name, "must not be empty or contain control characters"));
        return null;
    }

    public static T? Choice<T>(this Fields fields, string name)
        where T : struct, Enum => fields.OneOf(name, Choices.Of<T>()) is { } chosen ? Choices.Find<T>(chosen) : null;

    /// <summary>One of some words, given in any letter case, as the list spells it.</summary>
    public static string? OneOf(this Fields fields, string name, IReadOnlyList<string> words)
    {
        if (fields.Raw(name) is not { } value)
        {
            return null;
        }

        string? given = value.ValueKind == JsonValueKind.String ? fields.StringOf(name, value) : null;
        return words.FirstOrDefault(word => word.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? fields.Refuse<string>(name, Names.List(words));
    }

    /// <summary>A number of seconds, or a string such as "500ms"; "never" gives <see cref="Moment.Never"/>.</summary>
    public static TimeSpan? Duration(this Fields fields, string name)
    {
        if (fields.Raw(name) is not { } value)
        {
            return null;
        }

        TimeSpan duration = default;
        bool valid = value.ValueKind == JsonValueKind.String
            ? Durations.TryParse(fields.StringOf(name, value), out duration)
            : IsNumber(value, out double seconds) && Durations.TryFromSeconds(seconds, out duration);
        const string expected = $"a positive number of seconds or a duration such as {Durations.Examples}";
        return valid && duration > TimeSpan.Zero ? duration : fields.Refuse<TimeSpan?>(name, expected);
    }

    public static byte[]? Bytes(this Fields fields, string name)
    {
        if (fields.Raw(name) is not { } value)
        {
            return null;
        }

        try
        {
            return value.GetBytesFromBase64();
        }
        catch (Exception failure) when (failure is FormatException or InvalidOperationException)
        {
            return fields.Refuse<byte[]>(name, "a base64 string");
        }
    }

    /// <summary>A field that is there, as plain JSON without a file's comments and trailing commas.</summary>
    internal static byte[] JsonOf(this Fields fields, string name)
    {
        var json = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(json);
        fields.Raw(name)!.Value.WriteTo(writer);
        writer.Flush();
        return json.WrittenSpan.ToArray();
    }

    /// <summary>Reports that a field is not what was expected, and gives null in its place.</summary>
    internal static T? Refuse<T>(this Fields fields, string name, string expected)
    {
        fields.Report(fields.Mistyped(name, expected));
        return default;
    }

    private static string StringOf(this Fields fields, string name, JsonElement value)
    {
        try
        {
            return value.GetString()!;
        }
        catch (InvalidOperationException)
        {
            throw fields.Error(name, "is not valid Unicode");
        }
    }

    private static bool IsNumber(JsonElement value, out double number)
    {
        number = 0;
        return value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out number) && double.IsFinite(number);
    }
}
