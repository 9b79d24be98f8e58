using Oledd.Daemon.Configuration;
using Oledd.Panels;

namespace Oledd.Daemon.Scenes;

/// <summary>What a scene asks of its panel at one moment.</summary>
/// <param name="Version">Counts the scene's changes.</param>
/// <param name="Due">When the scene next changes by itself.</param>
internal readonly record struct Cue(
    long Version, PowerGoal Goal, double Brightness, bool Reinit, TimeSpan Due, DisplaySettings Settings);
