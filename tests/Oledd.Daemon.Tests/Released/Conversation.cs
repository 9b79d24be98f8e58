using System.Text.Json.Nodes;

namespace Oledd.Daemon.Tests.Released;

/// <summary>Sends a recorded conversation's requests again, and expects its replies, events and pictures.</summary>
internal sealed class Conversation(RawClient client)
{
    private const string Levels = ".123456789abcde#";

    private readonly Queue<JsonNode> _replies = [];
    private readonly Queue<JsonNode> _events = [];
    private JsonNode? _lastReply;
    private int _row;

    /// <summary>Whether the actual JSON is the expected one, but for fields that it has besides.</summary>
    public static bool Includes(JsonNode? actual, JsonNode? expected) => (actual, expected) switch
    {
        (JsonObject has, JsonObject wanted) =>
            wanted.All(field => has.ContainsKey(field.Key) && Includes(has[field.Key], field.Value)),
        (JsonArray has, JsonArray wanted) => has.Count == wanted.Count && has.Zip(wanted, Includes).All(same => same),
        _ => JsonNode.DeepEquals(actual, expected),
    };

    public void Replay(string path)
    {
        foreach ((int index, string line) in File.ReadLines(path).Index().Where(entry => entry.Item[0] != '#'))
        {
            string text = line[2..];
            switch (line[0])
            {
                case '>':
                    client.Send(text + "\n");
                    break;
                case '<':
                    (_lastReply, _row) = (Next(_replies), 0);
                    Expect(Includes(_lastReply, JsonNode.Parse(text)), _lastReply.ToJsonString());
                    break;
                case '!':
                    JsonNode happened = Next(_events);
                    Expect(Includes(happened, JsonNode.Parse(text)), happened.ToJsonString());
                    break;
                default:
                    string row = NextRow();
                    Expect(row == text, row);
                    break;
            }

            void Expect(bool isSame, string actual) =>
                Assert.True(isSame, $"{path}:{index + 1}\nExpected {text}\nbut got  {actual}");
        }
    }

    private JsonNode Next(Queue<JsonNode> kind)
    {
        while (kind.Count == 0)
        {
            JsonNode message = client.Receive()!;
            JsonNode? happened = message is JsonObject ? message["params"] : null;
            (happened is null ? _replies : _events).Enqueue(happened ?? message);
        }

        return kind.Dequeue();
    }

    /// <summary>The next row of the gray8 screenshot in the last reply.</summary>
    private string NextRow()
    {
        JsonNode shot = _lastReply!["result"]!;
        IEnumerable<byte[]> rows = Convert.FromBase64String((string)shot["data"]!).Chunk((int)shot["width"]!);
        return string.Concat(rows.ElementAt(_row++).Select(gray => Levels[gray / 17]));
    }
}
