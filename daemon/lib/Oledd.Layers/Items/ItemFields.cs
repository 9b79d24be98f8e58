using System.Globalization;
using System.Text.Json;
using Oledd.Graphics.Fonts;
using Oledd.Layers.Reading;
using Oledd.Layers.Templates;

namespace Oledd.Layers.Items;

/// <summary>The kinds of field that several types of item have.</summary>
internal static class ItemFields
{
    private const int MostValuesInList = 8;

    private static readonly Quota Characters = new("characters to lay out", LayerLimits.TotalTextLength, sizeof(char));

    /// <summary>The field "text" or the field "template".</summary>
    /// <param name="layouts">How many times the text may have to be laid out for one drawing.</param>
    public static Template TextOrTemplate(this Fields fields, ItemBudget budget, int layouts = 1)
    {
        string? text = fields.Text("text", LayerLimits.TextLength);
        string? source = fields.Text("template", LayerLimits.TextLength);
        Template template = (text, source) switch
        {
            (not null, not null) => throw fields.Error("template", "cannot go with text; give one of them"),
            (not null, _) => Template.Plain(text),
            (_, not null) => ParseTemplate(fields, source),
            _ when fields.Raw("template") is not null => throw fields.Missing("template"),
            _ => throw fields.Missing(fields.MisspellingOf("template") is null ? "text" : "template"),
        };
        budget.Spend(Characters, template.LongestResult * layouts, fields, text is null ? "template" : "text");
        return template;
    }

    /// <summary>The field "font": one name, or a list to choose from.</summary>
    public static Font[]? Fonts(this Fields fields, ItemContext context) => fields.Try<Font[]>(() => FontNames(fields)
        ?.Select(name => context.Budget.Use(FindFont(fields, name, context.FontLibrary), fields))
        .ToArray());

    /// <summary>The name of a live value, such as <c>disk(/home)</c>.</summary>
    public static ValueName? LiveValue(this Fields fields, string name) =>
        fields.Text(name, Value.LongestText) is { } text ? ParseLiveValue(fields, name, text) : null;

    /// <summary>The names of one or more live values, with commas between them.</summary>
    public static ValueName[]? LiveValueList(this Fields fields, string name)
    {
        if (fields.Text(name, Value.LongestText) is not { } text)
        {
            return null;
        }

        // A comma inside parentheses belongs to an argument.
        List<string> parts = [];
        foreach (string part in text.Split(','))
        {
            if (parts is [.., string last] && last.Contains('(') && !last.Contains(')'))
            {
                parts[^1] = $"{last},{part}";
            }
            else
            {
                parts.Add(part);
            }
        }

        return parts.Count <= MostValuesInList
            ? [.. parts.Select(part => ParseLiveValue(fields, name, part.Trim())).OfType<ValueName>()]
            : fields.Refuse<ValueName[]?>(name, $"at most {MostValuesInList} names");
    }

    /// <summary>The field "value" of a graph or a spectrum.</summary>
    public static (ValueName? Source, T[] Numbers) ListOrLiveValue<T>(
        this Fields fields, Func<Fields, JsonElement, T[]> readList) => fields.Raw("value") switch
        {
            null => throw fields.Missing("value"),
            { ValueKind: JsonValueKind.String } => (fields.LiveValue("value"), []),
            { ValueKind: JsonValueKind.Array } list => (null, readList(fields, list)),
            _ => throw fields.Mistyped("value", "a list of numbers or the name of a live value"),
        };

    /// <summary>The field "repeat": the name of a built-in list.</summary>
    public static ValueName? Repeat(this Fields fields) =>
        fields.OneOf("repeat", BuiltInValues.Lists) is { } list ? new ValueName(list) : null;

    /// <summary>The fields "min" and "max", or their defaults.</summary>
    public static (double? Min, double? Max) Range(this Fields fields, double? min = null, double? max = null)
    {
        (min, max) = (fields.Number("min") ?? min, fields.Number("max") ?? max);
        if (min >= max)
        {
            (string name, string other) = fields.Raw("max") is null ? ("min", "max") : ("max", "min");
            fields.Report(fields.Conflict(name, "min must be less than max", fields.PathTo(other)));
        }

        return (min, max);
    }

    private static ValueName? ParseLiveValue(Fields fields, string name, string text)
    {
        try
        {
            if (double.TryParse(text, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number))
            {
                throw new FormatException("is a number in quotes, which would be taken for the name of a live value");
            }

            return ValueReference.Parse(text);
        }
        catch (FormatException failure)
        {
            fields.Report(fields.Error(name, failure.Message));
            return null;
        }
    }

    private static Template ParseTemplate(Fields fields, string source)
    {
        try
        {
            var template = Template.Parse(source, BuiltInValues.TakesArgument);
            foreach (ValueName name in template.Names)
            {
                BuiltInValues.CheckArgument(name);
            }

            return template;
        }
        catch (FormatException failure)
        {
            fields.Report(fields.Error("template", SafeText.Escape(failure.Message)));
            return Template.Plain("");
        }
    }

    private static IReadOnlyList<string>? FontNames(Fields fields)
    {
        if (fields.Raw("font") is { ValueKind: JsonValueKind.Array })
        {
            return fields.Texts("font", LayerLimits.FontChoices, LayerLimits.NameLength);
        }

        return fields.Text("font", LayerLimits.NameLength) is { } name ? [name] : null;
    }

    private static Font FindFont(Fields fields, string name, FontLibrary fonts)
    {
        try
        {
            if (fonts.Find(name) is { } font)
            {
                return font;
            }
        }
        catch (FontException failure)
        {
            throw fields.Error("font", SafeText.Escape(failure.Message));
        }

        string size = name.LastIndexOf('@') is >= 0 and int at ? name[at..] : "@12";
        IEnumerable<string> known = fonts.Entries.Select(entry => entry.IsScalable ? entry.Name + size : entry.Name);
        string hint = Names.Nearest(name, known) is { } nearest
            ? $"did you mean {SafeText.Quote(nearest)}?"
            : "'oledctl fonts' lists the built-in ones and the files in font-dirs";
        throw fields.Error("font", $"there is no font {SafeText.Quote(name)}; {hint}");
    }
}
