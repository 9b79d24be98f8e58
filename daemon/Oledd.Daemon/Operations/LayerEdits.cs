using Oledd.Daemon.Scenes;
using Oledd.Layers;
using Oledd.Layers.Reading;

namespace Oledd.Daemon.Operations;

/// <summary>Takes a stack of layers to the next, or refuses.</summary>
internal delegate LayerStack LayerEdit(LayerStack layers, Fields fields, Request request);

/// <summary>The steps that a commit is made of.</summary>
internal static class LayerEdits
{
    private const int AttemptsBeforePausing = 2;

    public static readonly Field<string> Name = Field.OfRequiredName("name");
    public static readonly Field<bool?> All = Field.OfFlag("all");

    /// <summary>
    /// Builds the new layers outside the scene's lock, since that can take long, and again if one of them has changed
    /// meanwhile.
    /// </summary>
    public static ChangeResult Apply(Request request, (LayerEdit Edit, Fields Fields)[] steps)
    {
        Dictionary<uint, UserLock> pausedOwners = [];
        try
        {
            for (int attempt = 1; ; attempt++)
            {
                LayerStack original = request.Scene.Layers;
                LayerStack draft = Build(original, steps, request);
                if (TrySwapIn(draft, original, request))
                {
                    return request.Display.WhyNotShown() ?? Request.Done;
                }

                // Root can edit a layer that its owner redraws all the time, and would never get through. So that
                // owner has to wait, while frames and the other users go on.
                if (request.Caller.IsRoot && attempt >= AttemptsBeforePausing)
                {
                    PauseOwners(request.Scene.Layers.Contested(original, draft), pausedOwners, request);
                }
            }
        }
        finally
        {
            foreach (UserLock paused in pausedOwners.Values)
            {
                paused.Dispose();
            }
        }
    }

    public static LayerStack Set(LayerStack layers, Fields fields, Request request)
    {
        OwnedLayer owned = FindOrCreate(layers, fields, request.Caller);
        Layer layer = request.Scene.Reader.Set(owned.Layer, fields);

        // Whoever says "transient" takes it over, so a client can reconnect before its old connection is seen to close.
        Caller? connection = fields.Has("transient") ? request.Caller : owned.Connection;
        return Keep(layers, owned with { Layer = layer, Connection = layer.Transient ? connection : null }, request);
    }

    public static LayerStack Draw(LayerStack layers, Fields fields, Request request)
    {
        OwnedLayer owned = FindOrCreate(layers, fields, request.Caller);
        return Keep(layers, owned with { Layer = request.Scene.Reader.Draw(owned.Layer, fields) }, request);
    }

    public static LayerStack Remove(LayerStack layers, Fields fields, Request request)
    {
        string name = Name.Read(fields);
        OwnedLayer owned = layers.Find(name)
            ?? throw RefusalException.NotFound(
                fields.PathTo(Name.Name), "layer", name, layers.All.Select(layer => layer.Name));
        request.Caller.RequireOwnership(owned.Owner, "layer", name);
        return layers.Without(layer => layer.Name == name);
    }

    public static LayerStack Clear(LayerStack layers, Fields fields, Request request)
    {
        if (All.Read(fields) != true)
        {
            return layers.Without(layer => layer.Owner == request.Caller.User && layer.File is null);
        }

        return request.Caller.IsRoot || layers.All.All(layer => layer.Owner == request.Caller.User)
            ? layers.Without(_ => true)
            : throw new RefusalException(
                ErrorCode.AccessDenied, "only root may clear other users' layers", fields.PathTo(All.Name));
    }

    private static LayerStack Build(LayerStack layers, (LayerEdit Edit, Fields Fields)[] steps, Request request)
    {
        foreach ((LayerEdit edit, Fields fields) in steps)
        {
            layers = edit(layers, fields, request);
            fields.RejectUnknown();
        }

        return layers;
    }

    /// <summary>Only root takes other users' locks, and only under its own, so this can't deadlock.</summary>
    private static void PauseOwners(IEnumerable<OwnedLayer> layers, Dictionary<uint, UserLock> paused, Request request)
    {
        foreach (uint owner in layers.Select(layer => layer.Owner))
        {
            if (owner != request.Caller.User && !paused.ContainsKey(owner))
            {
                paused[owner] = request.Users.Take(owner);
            }
        }
    }

    private static bool TrySwapIn(LayerStack draft, LayerStack original, Request request)
    {
        LayerStack? merged = null;
        request.Change(scene =>
        {
            merged = scene.Layers.WithChanges(original, draft);
            if (merged is null)
            {
                return;
            }

            // Another user may have taken the room that was left for all together.
            if (merged != draft && draft.ChangedSince(original).Any())
            {
                Quota.RequireFit(merged, request.Caller.User, request.Displays.All.Length);
            }

            scene.SetLayers(merged, "removed");
        });
        return merged is not null;
    }

    private static OwnedLayer FindOrCreate(LayerStack layers, Fields fields, Caller caller)
    {
        string name = Name.Read(fields);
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
