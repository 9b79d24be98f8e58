using System.Text.Json;
using System.Text.Json.Serialization;
using Oledd.Values.Kernel.Netlink;

namespace Oledd.Values.Kernel;

/// <summary>What the kernel tells through system calls and not in files. Any of these may block.</summary>
internal interface IKernel
{
    /// <exception cref="IOException"/>
    NetworkTables ReadNetwork();

    /// <summary>Reports changes to the network's tables, on any thread, until the result is disposed.</summary>
    /// <param name="failed">Takes the unexpected exceptions of that thread. If it is null, they are thrown.</param>
    IDisposable? WatchNetwork(Action changed, Action<Exception>? failed) => null;

    /// <exception cref="IOException"/>
    IReadOnlyList<Radio> ReadRadios();

    /// <exception cref="IOException"/>
    /// <exception cref="UnauthorizedAccessException"/>
    Usage Measure(string mountPoint);
}

internal sealed class LinuxKernel : IKernel
{
    public NetworkTables ReadNetwork() => RouteNetlink.Read();

    public IDisposable? WatchNetwork(Action changed, Action<Exception>? failed) => RouteNetlink.Watch(changed, failed);

    public IReadOnlyList<Radio> ReadRadios() => Nl80211.Read();

    public Usage Measure(string mountPoint)
    {
        var drive = new DriveInfo(mountPoint);
        long total = drive.TotalSize;
        return new Usage(total - drive.TotalFreeSpace, drive.AvailableFreeSpace, total);
    }
}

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
