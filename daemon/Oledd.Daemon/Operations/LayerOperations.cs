using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

internal static class LayerOperations
{
    private const int MostChanges = 512;

    public static ChangeResult Edit(Request request, LayerEdit edit) => Apply(request, [(edit, request.Fields)]);

    public static ChangeResult Commit(Request request)
    {
        IReadOnlyList<Fields> changes = request.Fields.Objects("changes", MostChanges)
            ?? throw request.Fields.Missing("changes");
        request.Fields.RejectUnknown();
        return Apply(request, [.. changes.Select(change => ReadChange(change, request))]);
    }

    public static LayerList List(Request request) =>
        request.Read(() => new LayerList
        {
            Layers = [.. request.Scene.Layers.All.Select(layer => Describe(layer, request))],
        });

    private static ChangeResult Apply(Request request, (LayerEdit Edit, Fields Fields)[] steps)
    {
        request.Scene.Change(() =>
        {
            LayerStack draft = request.Scene.Layers;
            foreach ((LayerEdit edit, Fields fields) in steps)
            {
                draft = edit(draft, fields, request);
                fields.RejectUnknown();
            }

            request.Scene.SetLayers(draft, "removed");
        });
        return request.Display.WhyNotShown() ?? new ChangeResult();
    }

    private static (LayerEdit, Fields) ReadChange(Fields change, Request request)
    {
        string method = change.Name("method") ?? throw change.Missing("method");
        LayerEdit edit = LayerEdits.ByMethod.GetValueOrDefault(method)
            ?? throw change.Mistyped("method", Names.List([.. LayerEdits.ByMethod.Keys]));
        Fields fields = change.Nested("params");
        change.RejectUnknown();
        return request.Scene.Settings.AnswersTo(fields.Name("panel"))
            ? (edit, fields)
            : throw fields.Error("panel", $"a commit changes one panel, and this one is for {request.Display.Name}");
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
