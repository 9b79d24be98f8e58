using System.Text.Json.Nodes;
using Oledd.Client.Connection;

namespace Oledd.Client;

/// <summary>One frame of an animation.</summary>
/// <param name="Data">Its pixels.</param>
/// <param name="Duration">How long it shows.</param>
public sealed record BitmapFrame(byte[] Data, TimeSpan Duration)
{
    internal JsonObject ToJson() => Wire.Object(("data", Wire.Bytes(Data)), ("duration", Wire.Duration(Duration)));
}
