using System.Collections.ObjectModel;
using Oledd.Devices.Gpio;

namespace Oledd.Panels.Settings;

/// <summary>A list that compares by content, so that settings which hold one still do.</summary>
internal sealed class PinList(IEnumerable<Pin> pins) : ReadOnlyCollection<Pin>([.. pins])
{
    public override bool Equals(object? obj) => obj is PinList other && this.SequenceEqual(other);

    public override int GetHashCode() => Count;
}
