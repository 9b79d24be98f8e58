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

    /// <summary>A picture of each subpage, or none if the page would be skipped.</summary>
    public List<Bitmap> Draw()
    {
        TimeSpan now = values.Clock.Time.Now();
        List<Bitmap> subpages = [];
        values.Sample();
        while (_probe.Examine(layer, now).State == LayerState.Shown && subpages.Count < _compositor.Subpages)
        {
            var picture = new Bitmap(width, height, format);
            do
            {
                _compositor.Compose([layer], picture, now, subpages.Count);
                values.Sample();
            }
            while (_compositor.HasNewValues);

            subpages.Add(picture);
        }

        return subpages;
    }
}
