using System.Text.Json;
using System.Text.Json.Serialization;

namespace Oledd.Values.Kernel;

/// <summary>Answers for an imitated machine, from the file calls.json beside its proc and sys.</summary>
internal sealed partial class ImitatedKernel(string root) : IKernel
{
    public NetworkTables ReadNetwork() => Load().Network;

    public IReadOnlyList<Radio> ReadRadios() => Load().Radios;

    public Usage Measure(string mountPoint) =>
        Load().Disks.TryGetValue(mountPoint, out Usage usage) ? usage : throw new IOException("it has no size");

    private Calls Load()
    {
        try
        {
            return JsonSerializer.Deserialize(File.ReadAllBytes(Path.Join(root, "calls.json")), Json.Default.Calls)!;
        }
        catch (JsonException mistake)
        {
            throw new IOException($"calls.json: {mistake.Message}");
        }
    }

    private sealed record Calls(NetworkTables Network, List<Radio> Radios, Dictionary<string, Usage> Disks);

    [JsonSourceGenerationOptions(PropertyNameCaseInsensitive = true, RespectRequiredConstructorParameters = true)]
    [JsonSerializable(typeof(Calls))]
    private sealed partial class Json : JsonSerializerContext;
}
