using System.Text;
using System.Text.Json;
using Oledd.Graphics.Fonts;
using Oledd.Graphics.Items;
using Oledd.Graphics.Templates;
using Oledd.Graphics.Text;
using Oledd.Layers.Values;

namespace Oledd.Layers.Reading;

/// <summary>Reads the items that have a text or a template.</summary>
internal static class WordingReader
{
    public static TextItem ReadText(Fields fields, Font[] fonts, ItemBudget budget) =>
        new(ReadTemplate(fields, budget, layouts: fonts.Length), fonts)
        {
            Overflow = fields.Choice<Overflow>("overflow") ?? Overflow.Wrap,
            Inverse = fields.Flag("inverse") ?? false,
            Scale = fields.Scale(),
            Speed = fields.Whole("speed", 1, 500) ?? TextItem.DefaultSpeed,
        };

    public static QrItem ReadQr(Fields fields, ItemBudget budget)
    {
        budget.AddQrCode(fields);
        int bytes = Encoding.UTF8.GetByteCount(fields.Text("text", LayerLimits.TextLength) ?? "");
        return bytes <= QrItem.MostBytes
            ? new QrItem(ReadTemplate(fields, budget, layouts: 1))
            : throw fields.OverLimit("text", $"has {bytes} bytes; the limit for a QR code is {QrItem.MostBytes}");
    }

    /// <summary>The field "font": one name, or a list to choose from.</summary>
    public static Font[]? ReadFonts(Fields fields, FontLibrary fonts) => fields.Try(() => FontsIn(fields, fonts));

    private static Font[]? FontsIn(Fields fields, FontLibrary fonts) => fields.Raw("font") switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } =>
        [
            .. fields.Texts("font", LayerLimits.FontChoices, LayerLimits.NameLength)
                .Select(name => FindFont(fields, name, fonts)),
        ],
        _ => fields.Text("font", LayerLimits.NameLength) is { } name ? [FindFont(fields, name, fonts)] : null,
    };

    private static Template ReadTemplate(Fields fields, ItemBudget budget, int layouts)
    {
        string? text = fields.Text("text", LayerLimits.TextLength);
        string? source = fields.Text("template", LayerLimits.TextLength);
        Template template = (text, source) switch
        {
            (not null, not null) => throw fields.Error("template", "cannot go with text; give one of them"),
            (not null, _) => Template.Plain(text),
            (_, not null) => fields.Try(() => ParseTemplate(fields, source)) ?? Template.Plain(""),
            _ when fields.Raw("template") is not null => throw fields.Missing("template"),
            _ => throw fields.Missing(fields.MisspellingOf("template") is null ? "text" : "template"),
        };
        budget.AddText(fields, text is null ? "template" : "text", template.LongestResult * layouts);
        return template;
    }

    private static Template ParseTemplate(Fields fields, string source)
    {
        try
        {
            var template = Template.Parse(source, SystemValues.TakesArgument);
            foreach (ValueName name in template.Names)
            {
                SystemValues.CheckArgument(name);
            }

            return template;
        }
        catch (FormatException failure)
        {
            throw fields.Error("template", SafeText.Escape(failure.Message));
        }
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

        string hint = Names.Nearest(name, fonts.Names) is { } nearest
            ? $"did you mean {SafeText.Quote(nearest)}?"
            : $"use a PCF, BDF or PSF file's name from font-dirs, or {Names.List(FontLibrary.BuiltInNames)}";
        throw fields.Error("font", $"there is no font {SafeText.Quote(name)}; {hint}");
    }
}
