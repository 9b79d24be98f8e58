using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

internal static class LayerMethods
{
    private const int MostChanges = 512;

    private static readonly Field Data = new("data", "ay") { IsRequired = true };
    private static readonly Field Format = new("format", "s");
    private static readonly Field[] Rectangle = [new("x", "i"), new("y", "i"), new("width", "i"), new("height", "i")];
    private static readonly BusArgument Layer = LayerEdits.Name.As("layer");

    public static readonly Field<IReadOnlyList<Fields>> Changes =
        new("changes", "a(sa{sv})", fields => fields.Objects("changes", MostChanges)!) { IsRequired = true };

    /// <summary>The methods that a commit is made of.</summary>
    private static readonly Method[] Edits =
    [
        new("layer.set", [LayerEdits.Name], Alone)
        {
            Edit = LayerEdits.Set,
            TakesLayerFields = true,
            Help = "Creates or updates a layer. A field that is left out keeps its value, and `null` resets it.",
            OnBus =
            [
                new("ShowText", Layer, BusArgument.TextItem.As("text"))
                {
                    Help = "Makes the text the layer's only item, creating a whole-panel layer if there is none.",
                },
                new("SetLayer", Layer, BusArgument.OtherFields.As("fields")),
            ],
        },
        new("layer.draw", [LayerEdits.Name, Data, Format, .. Rectangle], Alone)
        {
            Edit = LayerEdits.Draw,
            Help = "Writes pixels to the layer's framebuffer, or to a rectangle of it. " +
                "Creates a whole-panel layer if there is none.",
            OnBus = [new("Draw", Layer, Format, Data), new("DrawRectangle", [Layer, .. Rectangle, Format, Data])],
        },
        new("layer.remove", [LayerEdits.Name], Alone)
        {
            Edit = LayerEdits.Remove,
            Help = "Removes a layer.",
            OnBus = [new("RemoveLayer", Layer)],
        },
        new("layer.clear", [LayerEdits.All], Alone)
        {
            Edit = LayerEdits.Clear,
            Help = "Removes the caller's layers, except those from files. With `all`, root removes every layer.",
            OnBus = [new("ClearLayers", LayerEdits.All)],
        },
    ];

    public static readonly Method[] All =
    [
        .. Edits,
        new("layer.list", [], List)
        {
            Help = "Returns the `layers`, bottom first, without their content.",
            OnBus = [new("ListLayers") { Returns = BusResult.Part<LayerList>("layers", "aa{sv}", all => all.Layers) }],
        },
        new("commit", [Changes], Commit)
        {
            Help = "Applies a list of changes in one frame, or none of them. Each has a `method` and its `params`: " +
                "`layer.set`, `layer.draw`, `layer.remove` or `layer.clear`.",
            OnBus = [new("Commit", Changes)],
        },
    ];

    private static ChangeResult Alone(Request request) =>
        LayerEdits.Apply(request, [(request.Method.Edit!, request.Fields)]);

    private static ChangeResult Commit(Request request) =>
        LayerEdits.Apply(request, [.. request.Get(Changes).Select(change => ReadChange(change, request))]);

    private static LayerList List(Request request) =>
        new() { Layers = [.. request.Scene.Layers.All.Select(layer => Describe(layer, request))] };

    private static (LayerEdit, Fields) ReadChange(Fields change, Request request)
    {
        string name = change.Name("method") ?? throw change.Missing("method");
        Method method = Array.Find(Edits, edit => edit.Name == name)
            ?? throw change.Mistyped("method", Names.List([.. Edits.Select(edit => edit.Name)]));
        Fields fields = change.Nested("params");
        change.RejectUnknown();
        if (!request.Scene.Settings.AnswersTo(fields.Name("panel")))
        {
            throw fields.Error("panel", $"a commit changes one panel, and this one is for {request.Display.Name}");
        }

        method.CheckNames(fields);
        return (method.Edit!, fields);
    }

    private static LayerInfo Describe(OwnedLayer owned, Request request)
    {
        (int width, int height) = request.Scene.Settings.Size;
        Rect area = owned.Layer.Area(width, height);
        return new LayerInfo
        {
            Name = owned.Name,
            X = area.X,
            Y = area.Y,
            Width = area.Width,
            Height = area.Height,
            Z = owned.Layer.Z,
            Blend = owned.Layer.Blend.Spelling(),
            Ink = owned.Layer.Ink,
            Visible = owned.Layer.Visible,
            Page = owned.Layer.Page,
            Ttl = request.SecondsUntil(owned.Expires),
            Transient = owned.Layer.Transient,
            Framebuffer = owned.Layer.Framebuffer is not null,
            Items = owned.Layer.ItemCount,
            Owner = owned.Owner,
            File = owned.File,
        };
    }
}
