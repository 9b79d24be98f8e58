using Oledd.Base;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Values;

namespace Oledd.Gallery;

/// <summary>One layer on one glass.</summary>
internal sealed class Exhibit(string glass, Layer layer, int width, int height, PixelFormat format, LiveValues values)
{
    private readonly Compositor _compositor = new(width, height, values);
    private readonly LayerProbe _probe = new(width, height, values);

    public string Name => $"{glass}-{layer.Page}";

    /// <summary>A picture of each sheet, or none if the page would be skipped.</summary>
    public List<Bitmap> Draw()
    {
        TimeSpan now = values.Clock.Time.Now();
        List<Bitmap> sheets = [];
        values.Sample();
        while (_probe.Examine(layer, now).State == LayerState.Shown && sheets.Count < _compositor.Subpages)
        {
            var picture = new Bitmap(width, height, format);
            do
            {
                _compositor.Compose([layer], picture, now, sheets.Count);
                values.Sample();
            }
            while (_compositor.HasNewValues);

            sheets.Add(picture);
        }

        return sheets;
    }
}
