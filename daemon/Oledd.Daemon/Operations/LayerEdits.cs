using Oledd.Daemon.Scenes;
using Oledd.Graphics;
using Oledd.Layers;
using Oledd.Layers.Reading;
using Oledd.Protocol;

namespace Oledd.Daemon.Operations;

/// <summary>The steps that a commit is made of. Each also stands alone as a method.</summary>
internal static class LayerEdits
{
    public static readonly IReadOnlyDictionary<string, LayerEdit> ByMethod = new Dictionary<string, LayerEdit>
    {
        ["layer.set"] = Set,
        ["layer.draw"] = Draw,
        ["layer.remove"] = Remove,
        ["layer.clear"] = Clear,
    };

    private static LayerStack Set(LayerStack layers, Fields fields, Request request)
    {
        OwnedLayer owned = FindOrCreate(layers, fields, request.Caller);
        Layer layer = request.Scene.Reader.Set(owned.Layer, fields);

        // Whoever says "transient" takes it over, so a client can reconnect before its old connection is seen to close.
        Caller? connection = fields.Has("transient") ? request.Caller : owned.Connection;
        return Keep(layers, owned with { Layer = layer, Connection = layer.Transient ? connection : null }, request);
    }

    private static LayerStack Draw(LayerStack layers, Fields fields, Request request)
    {
        OwnedLayer owned = FindOrCreate(layers, fields, request.Caller);
        return Keep(layers, owned with { Layer = request.Scene.Reader.Draw(owned.Layer, fields) }, request);
    }

    private static LayerStack Remove(LayerStack layers, Fields fields, Request request)
    {
        string name = fields.Name("name") ?? throw fields.Missing("name");
        OwnedLayer owned = layers.Find(name)
            ?? throw RefusalException.NotFound(
                fields.PathTo("name"), "layer", name, layers.All.Select(layer => layer.Name));
        request.Caller.RequireOwnership(owned.Owner, "layer", name);
        return layers.Without(layer => layer.Name == name);
    }

    private static LayerStack Clear(LayerStack layers, Fields fields, Request request)
    {
        if (fields.Flag("all") != true)
        {
            return layers.Without(layer => layer.Owner == request.Caller.User && layer.File is null);
        }

        return request.Caller.IsRoot || layers.All.All(layer => layer.Owner == request.Caller.User)
            ? layers.Without(_ => true)
            : throw new RefusalException(
                ErrorCode.AccessDenied, "only root may clear other users' layers", fields.PathTo("all"));
    }

    private static OwnedLayer FindOrCreate(LayerStack layers, Fields fields, Caller caller)
    {
        string name = fields.Name("name") ?? throw fields.Missing("name");
        OwnedLayer owned = layers.Find(name) ?? new OwnedLayer(new Layer(name), caller.User);
        caller.RequireOwnership(owned.Owner, "layer", name);
        return owned;
    }

    private static LayerStack Keep(LayerStack layers, OwnedLayer owned, Request request)
    {
        layers = layers.With(owned with { Expires = request.Time.Now().Plus(owned.Layer.Ttl ?? Moment.Never) });
        Quota.RequireFit(layers, owned.Owner, request.Displays.All.Length);
        return layers;
    }
}
