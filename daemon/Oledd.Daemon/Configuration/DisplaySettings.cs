using Oledd.Daemon.Care;
using Oledd.Devices.Gpio;
using Oledd.Graphics;
using Oledd.Panels;

namespace Oledd.Daemon.Configuration;

/// <summary>One [panel] section.</summary>
internal sealed record DisplaySettings(string Name, PanelSettings Hardware)
{
    public Orientation Orientation { get; init; }

    public int Brightness { get; init; } = 100;

    public int MaxFps { get; init; } = 60;

    public TimeSpan FramePeriod => TimeSpan.FromSeconds(1) / MaxFps;

    /// <summary>The pages that were chosen, in their order. Null leaves that to the layer files.</summary>
    public PageChoice? Pages { get; init; }

    public TimeSpan PageDwell { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>What to leave on the panel when the daemon stops, instead of darkening it.</summary>
    public string? Farewell { get; init; }

    public IReadOnlyDictionary<Button, Pin> Buttons { get; init; } = new Dictionary<Button, Pin>();

    /// <summary>The [button] sections that belong to this panel.</summary>
    public IReadOnlyList<ButtonSettings> NamedButtons { get; init; } = [];

    public CareSettings Care { get; init; } = new();

    /// <summary>The size that clients draw on.</summary>
    public (int Width, int Height) Size => Orientation.PictureSize(Hardware.Model.Width, Hardware.Model.Height);

    /// <summary>No name matches any panel, so that a search finds the first.</summary>
    public bool AnswersTo(string? name) => name is null || name.Equals(Name, StringComparison.OrdinalIgnoreCase);
}

/// <param name="Place">Where the key is. A wrong name shows only once the layer files are read.</param>
internal sealed record PageChoice(string[] Names, string Place);
