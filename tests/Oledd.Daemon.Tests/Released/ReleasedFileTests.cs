using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Oledd.Daemon.Storage;

namespace Oledd.Daemon.Tests.Released;

/// <summary>What a release stored opens whole. The conversations beside the files check what they show.</summary>
public class ReleasedFileTests
{
    public static TheoryData<string> Samples(string pattern) => [.. Releases.Find(pattern)];

    /// <summary>Starts a daemon with a copy of the sample's folder for its own.</summary>
    internal static DaemonProcess StartWithFilesBeside(string sample) => new(folder =>
    {
        string source = Releases.FolderOf(sample);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = folder.PathTo(Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }
    });

    [Fact]
    public void No_sample_has_been_edited_added_or_deleted()
    {
        string[] recorded = File.ReadAllLines(Releases.PathTo("SHA256SUMS"));
        string[] found = [.. Releases.Find("*").Select(sample => $"{ChecksumOf(sample)}  {sample}")];

        Assert.Empty(recorded.Except(found));
        Assert.Empty(found.Except(recorded));

        static string ChecksumOf(string sample) =>
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Releases.PathTo(sample))));
    }

    [Theory]
    [MemberData(nameof(Samples), "*.wear")]
    public void A_wear_file_opens_and_is_written_the_same(string sample)
    {
        byte[] file = File.ReadAllBytes(Releases.PathTo(sample));
        int width = BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(12));
        int height = BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(16));

        Assert.Equal(file, WearFormat.Encode(WearFormat.Decode(file, width, height)));
    }

    [Fact]
    public void The_wear_of_0_1_0_has_its_hours()
    {
        var record = WearFormat.Decode(File.ReadAllBytes(Releases.PathTo("0.1.0/4x2-v1.wear")), 4, 2);

        Assert.Equal((10, 7, 3.5), (record.TimeOn.TotalHours, record.WorstHours, record.MeanHours));
    }

    /// <summary>This sees the fields that no still picture shows, such as a marquee's speed.</summary>
    [Theory]
    [MemberData(nameof(Samples), "oledd.sock.layers")]
    public void Saved_layers_and_values_are_saved_again_with_nothing_lost(string sample)
    {
        using DaemonProcess daemon = StartWithFilesBeside(sample);
        using (var client = new RawClient(daemon))
        {
            client.Call("layer.set", """{"name":"makes-it-save"}""");
            client.Call("layer.remove", """{"name":"makes-it-save"}""");
        }

        Assert.Equal(0, daemon.Stop());

        JsonNode before = JsonNode.Parse(File.ReadAllText(Releases.PathTo(sample)))!;
        JsonNode after = JsonNode.Parse(File.ReadAllText(daemon.Folder.PathTo("oledd.sock.layers")))!;
        Assert.NotEqual((double)before["saved"]!, (double)after["saved"]!);
        Assert.All(
            [.. before["layers"]!.AsArray(), .. before["values"]!.AsArray()],
            (JsonNode? entry) => Assert.Contains(
                [.. after["layers"]!.AsArray(), .. after["values"]!.AsArray()],
                (JsonNode? saved) => Conversation.Includes(Timeless(saved!), Timeless(entry!))));

        // The moment is of a clock that starts again with the machine.
        static JsonNode Timeless(JsonNode entry)
        {
            JsonNode copy = entry.DeepClone();
            copy["expires"] = entry["expires"] is not null;
            return copy;
        }
    }

    [Fact]
    public void The_saved_layers_of_0_1_0_open()
    {
        using var daemon = new DaemonProcess(
            folder => File.Copy(Releases.PathTo("0.1.0/saved-v1.layers"), folder.PathTo("oledd.sock.layers")));
        using var client = new RawClient(daemon);

        Assert.Equal(["words", "pixels"], client.LayerNames());
        Assert.Equal(1000, (int)client.Call("layer.list")["layers"]![1]!["owner"]!);
        Assert.Equal("41.5", (string?)client.Call("value.list")["values"]![0]!["value"]);
        Assert.Equal(
            """
            ......
            .####.
            .#..#.
            """,
            client.Corner(6, 3));
    }
}
