using Oledd.Layers;

namespace Oledd.Daemon.Scenes;

/// <summary>A layer in a scene, with who it belongs to and what ends it.</summary>
internal sealed record OwnedLayer(Layer Layer, uint Owner)
{
    /// <summary>Counts up as layers are created. Among equal z the newer is on top.</summary>
    public long Serial { get; init; }

    public TimeSpan Expires { get; init; } = Moment.Never;

    /// <summary>For a transient layer, the connection that it goes with.</summary>
    public Caller? Connection { get; init; }

    /// <summary>The layer file that it came from.</summary>
    public string? File { get; init; }

    /// <summary>Whether it is a stock page that makes way while a client has a page of that name.</summary>
    public bool MakesWay { get; init; }

    public string Name => Layer.Name;

    /// <summary>The user whose shares it draws on. Null for a layer file, which draws on the daemon's.</summary>
    public uint? Client => File is null ? Owner : null;

    /// <summary>Whether it should survive a restart. Layers from files come back by themselves.</summary>
    public bool IsKept => Connection is null && File is null;
}
