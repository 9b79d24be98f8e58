using Oledd.Graphics;
using Oledd.Layers.Reading;

namespace Oledd.Layers.Items;

/// <summary>One of the built-in <see cref="Icons"/>.</summary>
internal sealed record IconItem(Bitmap Picture, int Scale = 1) : Item
{
    private int Size => Icons.Size * Scale;

    public static IconItem Read(Fields fields, ItemContext context)
    {
        string name = fields.Name("name") ?? throw fields.Missing("name");
        Bitmap? picture = Icons.Find(name);
        if (picture is null)
        {
            string hint = Names.Hint(name, Icons.Names);
            fields.Report(fields.Error("name", $"there is no icon {SafeText.Quote(name)}; {hint}"));
        }

        return new IconItem(picture ?? new Bitmap(Icons.Size, Icons.Size), fields.Scale()) { Place = context.Place };
    }

    public override Extent Measure(int width, int height, DrawContext context) => new(Size, Size);

    protected override void Paint(Canvas canvas, Rect box, DrawContext context)
    {
        Rect area = Place.Aligned(box, Size, Size);
        canvas.Draw(Picture, area.X, area.Y, Scale);
    }
}
