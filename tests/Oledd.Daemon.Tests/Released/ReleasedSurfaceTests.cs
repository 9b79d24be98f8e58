using System.Text.Json.Nodes;
using System.Xml.Linq;
using Oledd.Daemon.Configuration;
using Oledd.Daemon.Storage;

namespace Oledd.Daemon.Tests.Released;

/// <summary>
/// The files in this folder are what released versions spoke and stored. Add to them, but never edit them.
/// </summary>
public class ReleasedSurfaceTests
{
    public static string Sample(string name) => Repository.PathTo($"tests/Oledd.Daemon.Tests/Released/{name}");

    public static TheoryData<string> Conversations => [.. ConversationFiles.Select(path => Path.GetFileName(path))];

    private static string[] ConversationFiles => Directory.GetFiles(Sample(""), "conversation*.txt");

    [Theory]
    [MemberData(nameof(Conversations))]
    public void A_recorded_conversation_still_goes_the_same_way(string name)
    {
        using var daemon = new DaemonProcess("panel.model=ssd1306-96x16", "panel.shift-every=never");
        using var client = new RawClient(daemon);
        var replies = new Queue<JsonNode>();
        var events = new Queue<JsonNode>();

        foreach (string line in File.ReadLines(Sample(name)).Where(line => line[0] != '#'))
        {
            if (line[0] == '>')
            {
                client.Send(line[2..] + "\n");
                continue;
            }

            Queue<JsonNode> expectedFrom = line[0] == '<' ? replies : events;
            while (expectedFrom.Count == 0)
            {
                JsonNode message = client.Receive()!;
                JsonNode? happened = message is JsonObject ? message["params"] : null;
                (happened is null ? replies : events).Enqueue(happened ?? message);
            }

            JsonNode actual = expectedFrom.Dequeue();
            Assert.True(
                Includes(actual, JsonNode.Parse(line[2..])), $"Expected {line[2..]}\nbut got {actual.ToJsonString()}");
        }
    }

    [Fact]
    public async Task The_conversation_covers_every_method()
    {
        await using var daemon = new InProcessDaemon();
        string conversation = string.Concat(ConversationFiles.Select(File.ReadAllText));

        Assert.All(daemon.Dispatcher.Methods, method => Assert.Contains($"\"method\":\"{method}\"", conversation));
    }

    [Fact]
    public void Every_released_bus_member_is_still_there()
    {
        Assert.Subset(
            MembersIn(Repository.PathTo("protocol/org.oledd.Display1.xml")),
            MembersIn(Sample("org.oledd.Display1.xml")));

        static HashSet<string> MembersIn(string path) =>
            [.. XDocument.Load(path).Root!.Element("interface")!.Elements().Select(member => member.ToString())];
    }

    [Fact]
    public void Every_released_key_is_still_read()
    {
        DaemonSettings settings = new ConfigurationSource(Sample("every-key.conf"), []).Load();

        Assert.Equal(["main", "side"], settings.Displays.Select(display => display.Name));
    }

    [Fact]
    public void A_version_1_wear_file_opens_and_is_written_the_same()
    {
        byte[] file = File.ReadAllBytes(Sample("4x2-v1.wear"));

        var record = WearFormat.Decode(file, 4, 2);

        Assert.Equal((10, 7, 3.5), (record.TimeOn.TotalHours, record.WorstHours, record.MeanHours));
        Assert.Equal(file, WearFormat.Encode(record));
    }

    [Fact]
    public void Version_1_saved_layers_open()
    {
        using var daemon = new DaemonProcess(
            folder => File.Copy(Sample("saved-v1.layers"), folder.PathTo("oledd.sock.layers")));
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

    private static bool Includes(JsonNode? actual, JsonNode? expected) => (actual, expected) switch
    {
        (JsonObject has, JsonObject wanted) =>
            wanted.All(field => has.ContainsKey(field.Key) && Includes(has[field.Key], field.Value)),
        (JsonArray has, JsonArray wanted) => has.Count == wanted.Count && has.Zip(wanted, Includes).All(same => same),
        _ => JsonNode.DeepEquals(actual, expected),
    };
}
