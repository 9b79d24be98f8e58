using Oledd.Client;
using Oledd.Graphics;
using Oledd.Protocol;

namespace Oledd.Control.Drawing;

/// <summary>
/// The layer that a command draws on. Each update replaces all of its content and repeats its fields,
/// so a long-running command gets its layer back as it was if somebody removes it.
/// </summary>
internal sealed class Surface(OleddClient oled, string name, LayerFields fields, bool wait)
{
    private PanelStatus? _panel;

    public LayerFields Fields { get; set; } = fields with { Reset = fields.Reset | LayerParts.Items | LayerParts.Data };

    public ChangeResult? LastResult { get; private set; }

    /// <summary>The size that was asked for, else the size it has, else from its corner to the panel's edges.</summary>
    public async Task<(int Width, int Height)> MeasureAsync()
    {
        if (Fields is { Width: { } width, Height: { } height })
        {
            return (width, height);
        }

        LayerInfo? existing = Fields.Reset.HasFlag(LayerParts.Width)
            ? null
            : (await oled.ListLayersAsync()).Layers.FirstOrDefault(layer => layer.Name == name);
        (int Width, int Height) room = await MeasureRoomAsync();
        return (
            Fields.Width ?? Kept(existing?.Width, room.Width, Fields.X),
            Fields.Height ?? Kept(existing?.Height, room.Height, Fields.Y));

        // A layer that is moved must not come to hang over the edge.
        static int Kept(int? size, int room, int? start) => start > 0 ? Math.Min(size ?? room, room) : size ?? room;
    }

    /// <summary>What is left of the panel from the corner that was asked for.</summary>
    public async Task<(int Width, int Height)> MeasureRoomAsync()
    {
        _panel ??= await oled.GetStatusAsync();
        return (Rest(_panel.Width, Fields.X), Rest(_panel.Height, Fields.Y));
    }

    public async Task<PixelFormat> GetFormatAsync() =>
        PixelFormat.OfDepth((_panel ??= await oled.GetStatusAsync()).Depth);

    /// <summary>Makes a layer that has a position but no size end at the panel's edges.</summary>
    public async Task KeepOnPanelAsync()
    {
        bool across = Fields is { X: > 0, Width: null };
        bool down = Fields is { Y: > 0, Height: null };
        if (across || down)
        {
            (int width, int height) = await MeasureAsync();
            Fields = Fields with { Width = across ? width : Fields.Width, Height = down ? height : Fields.Height };
        }
    }

    public async Task<IEnumerable<string>> ListPublishedAsync() =>
        (await oled.ListValuesAsync()).Values.Select(value => value.Name);

    public static int Rest(int side, int? start) => start > 0 && start < side ? side - start.Value : side;

    public Task ShowAsync(Item item) => SetAsync(Fields with { Items = [item] }, wait);

    public Task ShowAsync(Bitmap pixels) => SetAsync(With(pixels), wait);

    /// <summary>For frames that come on a schedule of their own, which a slow bus must not hold up.</summary>
    public Task OfferAsync(Bitmap pixels) => SetAsync(With(pixels), waitForGlass: false);

    private LayerFields With(Bitmap pixels) =>
        Fields.WithFramebuffer(pixels) with { Width = pixels.Width, Height = pixels.Height };

    private async Task SetAsync(LayerFields update, bool waitForGlass) =>
        LastResult = await oled.SetLayerAsync(name, update, waitForGlass);
}
