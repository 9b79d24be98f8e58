using Oledd.Graphics.Fonts;
using Oledd.Graphics.Text;
using Oledd.Layers.Items;
using Oledd.Layers.Templates;

namespace Oledd.Layers;

public static class TextLayer
{
    /// <summary>A whole-panel layer of the daemon's own, with one centred, wrapped text.</summary>
    public static Layer Create(string name, string text, FontLibrary fonts)
    {
        var plain = Template.Plain(text[..Math.Min(text.Length, LayerLimits.TextLength)]);
        var item = new TextItem(plain, [fonts.BuiltIn(FontLibrary.DefaultName)])
        {
            Overflow = Overflow.Wrap,
            UsesSafeArea = true,
            Place = new Placement { Align = Align.Center, Valign = Valign.Middle },
        };
        return new Layer(name) { Items = new ItemList([item]) };
    }
}
