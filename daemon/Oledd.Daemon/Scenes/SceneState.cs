using Oledd.Daemon.Configuration;
using Oledd.Graphics.Fonts;
using Oledd.Layers;
using Oledd.Panels;

namespace Oledd.Daemon.Scenes;

/// <summary>What a scene asks of its panel at one moment.</summary>
/// <param name="Version">Counts the scene's changes.</param>
/// <param name="Due">When the scene next changes by itself.</param>
internal readonly record struct SceneState(
    long Version, PowerGoal Goal, double Brightness, bool Dimmed, bool Reinit, TimeSpan Due,
    DisplaySettings Settings, LayerStack Layers);

/// <summary>What has become of a layer's conditions.</summary>
/// <param name="Yields">Whether its page only takes its turn, although it could stay in front.</param>
internal readonly record struct LayerNews(LayerState State, bool Yields)
{
    public bool ComesToFront { get; init; }

    /// <summary>Whether the layer has appeared after being away for a while.</summary>
    public bool Alerts { get; init; }

    /// <summary>Whether one of the layer's activity values changed.</summary>
    public bool IsActivity { get; init; }
}

/// <summary>What one version of a scene shows.</summary>
/// <param name="AskedAt">When the oldest request since the last frame was made.</param>
internal readonly record struct SceneContent(
    long Version, LayerStack Layers, string? Page, int Subpage, Notice? Notice, FontLibrary Fonts, TimeSpan? AskedAt,
    bool WantsFreshValues);
