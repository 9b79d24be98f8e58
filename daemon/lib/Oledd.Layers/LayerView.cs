using Oledd.Layers.Items;

namespace Oledd.Layers;

/// <summary>
/// The last picture of a layer with items, and the next while that is drawn. They have the panel's size and
/// coordinates, so however large the layer is, it costs no more than the panel can show.
/// </summary>
internal sealed class LayerView(int panelWidth, int panelHeight, PixelFormat panelFormat, ValueWatch watch)
{
    private readonly Stopwatches _stopwatches = new();
    private Drawing? _next;

    public Drawing? Shown { get; private set; }

    /// <summary>Follows the values in the picture that was drawn last.</summary>
    public ValueWatch Watch => watch;

    public bool IsCurrent(Layer layer, int subpage, FrameRequest frame) =>
        Shown is { } shown && shown.IsOf(layer) && subpage == shown.Subpage
        && frame.Now < shown.Due && !watch.IsOutdated(frame.Revision);

    /// <summary>Draws the next picture, which may be done on another thread. Returns false if time ran out.</summary>
    public bool Draw(Layer layer, int subpage, TimeSpan now, DrawContext context)
    {
        Rect area = layer.Area(panelWidth, panelHeight);
        Bitmap picture = _next?.Picture ?? new Bitmap(panelWidth, panelHeight, panelFormat);
        picture.Clear();
        if (layer.Framebuffer is not null)
        {
            picture.Draw(layer.Framebuffer, area.X, area.Y);
        }

        bool isWhole = true;
        try
        {
            isWhole = context.Draw(layer, subpage, picture, _stopwatches, now, watch);
        }
        catch (Exception bug) when (context.Bugs is { } bugs)
        {
            bugs.Report($"layer {SafeText.Quote(layer.Name)}", bug);
            picture.Clear();
        }

        _next = new Drawing(picture, layer.Items, layer.Framebuffer, area, context.Due, context.IsPending)
        {
            Subpage = subpage,
            Subpages = context.Subpages,
            Background = context.DimBackgrounds.Whole,
            Choice = Drawing.ChoiceOf(layer),
        };
        return isWhole;
    }

    /// <summary>Lets go of the fonts and pictures of content that has been replaced while it was hidden.</summary>
    public void ForgetUnlessOf(Layer layer) => Shown = Shown?.IsOf(layer) == true ? Shown : null;

    public void ShowNext()
    {
        // Only the old bitmap is kept, so that the old content can be collected.
        Drawing? spare = Shown is { } old ? old with { Items = ItemList.Empty, Framebuffer = null } : null;
        (Shown, _next) = (_next, spare);
        watch.End();
    }
}

/// <summary>A picture, and what it was drawn from.</summary>
/// <param name="Due">The moment when it may change by itself.</param>
/// <param name="IsPending">Whether it lacks a reading or a font that is on its way.</param>
internal readonly record struct Drawing(
    Bitmap Picture, ItemList Items, Bitmap? Framebuffer, Rect Area, TimeSpan Due, bool IsPending)
{
    public int Subpage { get; init; }

    /// <summary>How many subpages the layer has.</summary>
    public int Subpages { get; init; }

    /// <summary>On a 1-bit panel, where its dim filled items are.</summary>
    public Background Background { get; init; }

    /// <summary>What decides which entry or subpage of the layer is drawn.</summary>
    public (ValueName?, LayerCondition?, LayerCondition?, bool HasPage, TimeSpan? Dwell) Choice { get; init; }

    public static (ValueName?, LayerCondition?, LayerCondition?, bool, TimeSpan?) ChoiceOf(Layer layer) =>
        layer.Repeat is null && !layer.Items.HasRepeat
            ? default
            : (layer.Repeat, layer.When, layer.Unless, layer.Page is not null, layer.Dwell);

    public bool IsOf(Layer layer) =>
        layer.Items == Items
        && layer.Framebuffer == Framebuffer
        && layer.Area(Picture.Width, Picture.Height) == Area
        && ChoiceOf(layer) == Choice;
}
