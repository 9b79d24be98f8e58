using Oledd.Layers.Items;
using Oledd.Values.Formats;

namespace Oledd.Layers.Templates;

/// <summary>What stands between a template's braces: a value's name, and perhaps a "?" and a format.</summary>
internal sealed class Placeholder
{
    private readonly Func<Locale, ClockFormat?>? _clock;
    private readonly NumberFormat _format;

    /// <exception cref="FormatException">The name or the format is wrong.</exception>
    public Placeholder(string text, Predicate<string>? takesArgument)
    {
        // An argument may hold colons too, as in ip(eth0:1).
        int first = text.AsSpan().IndexOfAny('(', ':');
        int afterName = first >= 0 && text[first] == '(' ? text.IndexOf(')', first) + 1 : 0;
        int colon = text.IndexOf(':', afterName);
        string? format = colon < 0 ? null : text[(colon + 1)..];
        string name = colon < 0 ? text : text[..colon];
        IsOptional = name.EndsWith('?');
        Name = ValueName.Parse(IsOptional ? name[..^1] : name);
        if (Name.Name is "time" or "date")
        {
            _clock = ClockFormat.Parse(Name.Name, format);
            return;
        }

        try
        {
            _format = NumberFormat.Parse(format);
        }
        catch (FormatException failure) when (Name.Argument is null && takesArgument?.Invoke(Name.Name) == true)
        {
            throw new FormatException($"to say which one, write {{{Name.Name}({format})}}; {failure.Message}");
        }
    }

    public ValueName Name { get; }

    /// <summary>Whether the word that it stands in is left out while the value is missing.</summary>
    private bool IsOptional { get; }

    /// <summary>Whether the template goes on with "°C", which a temperature in Fahrenheit would make a lie.</summary>
    public bool PrecedesCelsius { get; init; }

    public bool IsLeftOut(DrawContext context) => IsOptional && _clock is null && !context.Read(Name).HasReading;

    /// <summary>Gives the length written. A missing value is a dash, and one that is not read yet is blank.</summary>
    public int Write(DrawContext context, Span<char> text)
    {
        Locale locale = context.ReadLocale();
        ClockFormat? clock = _clock?.Invoke(locale);
        if (_clock is not null && clock is null)
        {
            return 0;
        }

        Value value = clock is null ? context.Read(Name) : default;
        int length = clock?.Write(context.ReadClock(clock.Step), locale.Language, text) ?? Write(value, locale, text);
        if (length == 0)
        {
            text[length++] = value.IsPending ? ' ' : '-';
        }

        int padding = Math.Max(0, _format.Width - length);
        text[..length].CopyTo(text[padding..]);
        text[..padding].Fill(' ');
        return padding + length;
    }

    private int Write(Value value, Locale locale, Span<char> text)
    {
        // A published number stays as it was written, unless the template gives a unit or decimals.
        bool asWritten = value.HasUnit || (value.Text is not null && _format is { Unit: null, Decimals: null });
        if (value.Number is { } number && !asWritten)
        {
            NumberFormat format = value.Format with
            {
                Unit = UnitFor(value, locale),
                Decimals = _format.Decimals ?? value.Format.Decimals,
            };
            return format.Write(number, text);
        }

        string? shown = value.Show() ?? value.StandIn;
        int length = Math.Min(shown?.Length ?? 0, text.Length);
        shown.AsSpan(0, length).CopyTo(text);
        return length;
    }

    private Unit? UnitFor(Value value, Locale locale) => (_format.Unit, locale.TemperatureUnit) switch
    {
        (Unit.DegreesCelsius, TemperatureUnit.Fahrenheit) => Unit.DegreesFahrenheit,
        (null, TemperatureUnit.Fahrenheit) when value.Format.IsTemperature && !PrecedesCelsius => Unit.Fahrenheit,
        _ => _format.Unit ?? value.Format.Unit,
    };
}
